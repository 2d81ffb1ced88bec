package dev.karush.internal.verify;

/** How much the check asks. */
enum Rigor {
  /** The tolerance itself: a method goes on until it meets this. */
  FULL,
  /**
   * For a point that its method could not improve, where rounding may be what stands in the way.
   */
  ROUNDING_LIMITED;

  double optimality(double tolerance) {
    return this == FULL ? tolerance : Math.max(tolerance, within(100 * tolerance, 1e-10, 1e-6));
  }

  double feasibility(double tolerance) {
    return this == FULL ? tolerance : Math.max(tolerance, within(10 * tolerance, 1e-13, 1e-7));
  }

  /** The relative violation that rounding may leave in a row. */
  double rowRounding() {
    return this == FULL ? 1e-12 : 1e-10;
  }

  private static double within(double value, double least, double most) {
    return Math.max(least, Math.min(value, most));
  }
}
