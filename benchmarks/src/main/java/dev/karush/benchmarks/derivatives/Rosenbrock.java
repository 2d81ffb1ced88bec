package dev.karush.benchmarks.derivatives;

import dev.karush.dsl.Objective;

/** The chained Rosenbrock function, with derivatives written by hand for comparison. */
record Rosenbrock() {
  @Objective
  double valley(double[] x) {
    double sum = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      double wall = x[i + 1] - x[i] * x[i];
      double floor = 1 - x[i];
      sum += 100 * wall * wall + floor * floor;
    }
    return sum;
  }

  /**
   * One pass with one store per element; what a term gives the next element stays in a register.
   */
  static double gradientByHand(double[] x, double[] gradient) {
    double sum = 0;
    double carried = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      double wall = x[i + 1] - x[i] * x[i];
      double floor = 1 - x[i];
      sum += 100 * wall * wall + floor * floor;
      gradient[i] = carried - 400 * x[i] * wall - 2 * floor;
      carried = 200 * wall;
    }
    gradient[x.length - 1] = carried;
    return sum;
  }

  /** The lower triangle by columns, written in order with no index array. */
  static double[] hessianByHand(double[] x, double[] hessian) {
    double constant = 2;
    for (int i = 0; i + 1 < x.length; i++) {
      hessian[2 * i] = 1200 * x[i] * x[i] - 400 * x[i + 1] + constant;
      hessian[2 * i + 1] = -400 * x[i];
      constant = 202;
    }
    hessian[2 * x.length - 2] = 200;
    return hessian;
  }
}
