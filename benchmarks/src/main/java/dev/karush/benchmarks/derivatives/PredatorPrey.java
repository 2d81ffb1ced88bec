package dev.karush.benchmarks.derivatives;

import dev.karush.dsl.Objective;

/** A recurrence in four variables: Lotka and Volterra's equations, fitted by Euler's method. */
record PredatorPrey(int steps, double step, double observed) {
  @Objective
  double misfit(double[] rates) {
    double prey = 1;
    double predators = 1;
    double misfit = 0;
    for (int k = 0; k < steps; k++) {
      double preyChange = rates[0] * prey - rates[1] * prey * predators;
      double predatorChange = rates[2] * prey * predators - rates[3] * predators;
      prey += step * preyChange;
      predators += step * predatorChange;
      misfit += (prey - observed) * (prey - observed);
    }
    return misfit;
  }
}
