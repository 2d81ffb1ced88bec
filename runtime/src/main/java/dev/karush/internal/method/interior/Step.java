package dev.karush.internal.method.interior;

/** A direction in the primal and dual unknowns of a {@link BarrierProblem}. */
final class Step {
  final double[] x;
  final double[] multipliers;
  final double[] gaps;
  final double[] duals;

  /** The largest fraction of itself that a gap loses over the whole step. */
  double gapLoss;

  /** The same for the duals. */
  double dualLoss;

  Step(BarrierProblem problem) {
    x = new double[problem.task.variableCount()];
    multipliers = new double[problem.task.rowCount()];
    gaps = new double[problem.gapCount()];
    duals = new double[problem.gapCount()];
  }

  /** The longest length, up to 1, at which no gap loses more than the given fraction. */
  double primalLength(double fraction) {
    return gapLoss <= fraction ? 1 : fraction / gapLoss;
  }

  double dualLength(double fraction) {
    return dualLoss <= fraction ? 1 : fraction / dualLoss;
  }
}
