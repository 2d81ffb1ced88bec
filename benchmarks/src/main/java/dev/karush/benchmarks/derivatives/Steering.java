package dev.karush.benchmarks.derivatives;

import dev.karush.dsl.Objective;

/** A recurrence with a variable in every step: the cost of steering a cubic spring to rest. */
record Steering(double step) {
  @Objective
  double cost(double[] force) {
    double state = 1;
    double cost = 0;
    for (double push : force) {
      state += step * (push - state * state * state);
      cost += state * state + 0.1 * push * push;
    }
    return cost;
  }
}
