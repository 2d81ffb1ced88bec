package dev.karush.internal.verify;

/**
 * What counts as small. Errors are measured against the sizes of the terms that they come from, so
 * units cancel. A variable that tends to zero has no size of its own, and borrows a share of the
 * largest size that it has had.
 *
 * <p>The user's units enter only as caps, which can make a test stricter but never go below
 * rounding. They keep a start or a path that is far too large from excusing a real error.
 */
public final class Yardstick {
  private static final double SHARE_OF_REACH = 1e-2;

  /** The size, in scaled units, of a variable that has only ever been zero or rounding noise. */
  private static final double SMALLEST_SIZE = 1e-6;

  /** The share of its reach below which a cap would ask a variable for more than rounding gives. */
  private static final double FINEST_SHARE_OF_REACH = 1e-7;

  private static final double VIOLATION_CAP_IN_TOLERANCES = 50;
  private static final double LARGEST_BORROWED_STAKE = 1e6;
  private static final double VANISHED_ROW = 1e-14;
  private static final double NEAR_ROOT = 1e-4;

  private final double tolerance;
  private final double objectiveScale;
  private final double[] variableScales;
  private final double[] rowScales;
  private final double[] reach;
  private final double[] rowSpans;

  /**
   * A yardstick for a scaled task. All arrays are in the task's order.
   *
   * @param variableScales the user's value of a scaled variable that is 1
   * @param rowScales likewise for rows
   * @param reach the largest magnitude that each scaled variable has had; kept and updated
   * @param rowSpans the largest term of each scaled row at the start, fixed variables included
   */
  public Yardstick(
      double tolerance,
      double objectiveScale,
      double[] variableScales,
      double[] rowScales,
      double[] reach,
      double[] rowSpans) {
    this.tolerance = tolerance;
    this.objectiveScale = objectiveScale;
    this.variableScales = variableScales;
    this.rowScales = rowScales;
    this.reach = reach;
    this.rowSpans = rowSpans;
  }

  double tolerance() {
    return tolerance;
  }

  /** Beside a pole the slope makes the objective's scale huge, so either unit may show it. */
  boolean isClearlyNegative(double objective) {
    return objective * Math.max(objectiveScale, 1) < -tolerance;
  }

  /** The size that an objective which tends to zero may borrow from its size at the start. */
  double borrowedStake(double first) {
    return Math.min(first, LARGEST_BORROWED_STAKE / objectiveScale);
  }

  double userMultiplier(int row, double scaled) {
    return scaled * objectiveScale / rowScales[row];
  }

  /** Notes a point of the path. */
  void observe(double[] x) {
    for (int j = 0; j < x.length; j++) {
      reach[j] = Math.max(reach[j], Math.abs(x[j]));
    }
  }

  /** The size against which an error in a variable is measured. Never zero. */
  double size(int variable, double value) {
    double borrowed = Math.max(SHARE_OF_REACH * reach[variable], SMALLEST_SIZE);
    double cap = Math.max(1 / variableScales[variable], FINEST_SHARE_OF_REACH * reach[variable]);
    return Math.max(Math.abs(value), Math.min(borrowed, cap));
  }

  /** A generous size of a variable, for looking around: 1 if it has never been far from zero. */
  double span(int variable, double value) {
    double span = Math.max(Math.abs(value), Math.min(reach[variable], 1));
    return span > SMALLEST_SIZE ? span : 1;
  }

  /**
   * The violation that is allowed in a row whose largest term has this size.
   *
   * @param rounded the same with no borrowed size, since rounding acts only on what is there
   */
  double allowedViolation(int row, double size, double rounded, Rigor rigor) {
    double unit = tolerance / rowScales[row];
    double relative = rigor.feasibility(tolerance) * size;
    double cap = Math.max(VIOLATION_CAP_IN_TOLERANCES * unit, rigor.rowRounding() * rounded);
    // At a double root a row's terms vanish with its value, but a root is near. On an asymptote
    // they vanish too, and none is.
    double vanished = Math.min(VANISHED_ROW * rowSpans[row], size > 0 ? NEAR_ROOT * size : unit);
    return Math.max(Math.min(relative, cap), Math.min(vanished, unit));
  }
}
