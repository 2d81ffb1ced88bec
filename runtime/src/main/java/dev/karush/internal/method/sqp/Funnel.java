package dev.karush.internal.method.sqp;

/**
 * Judges steps by a bound on the violation that only ever narrows (Gould and Toint 2010). Within
 * it, a step that promised to lower the objective must do so; any other step narrows it.
 */
final class Funnel {
  private static final double LEAST_FIRST_WIDTH = 100;
  private static final double FIRST_HEADROOM = 1.25;
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double MARGIN = 0.99;

  private double width;

  Funnel(double violation) {
    width = Math.max(LEAST_FIRST_WIDTH, FIRST_HEADROOM * violation);
  }

  /** Whether a step is there for the objective's sake, rather than the constraints'. */
  static boolean servesObjective(double promised, double violation) {
    return promised > 0 && promised >= violation * violation;
  }

  static boolean suffices(double gained, double promised) {
    return gained >= SUFFICIENT_DECREASE * promised;
  }

  /** Whether a step is acceptable, given what it promised and gained of the objective. */
  boolean accepts(double promised, double gained, double violation, double newViolation) {
    if (servesObjective(promised, violation)) {
      return newViolation <= width && suffices(gained, promised);
    }
    if (newViolation > MARGIN * width) {
      return false;
    }
    narrowTowards(newViolation);
    return true;
  }

  void narrowTowards(double violation) {
    width = (width + violation) / 2;
  }

  void narrowTo(double violation) {
    width = Math.min(width, violation);
  }
}
