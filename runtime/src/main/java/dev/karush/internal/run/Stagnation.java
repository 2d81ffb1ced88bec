package dev.karush.internal.run;

/**
 * Notices a method that goes round in circles. Methods need not improve at every step, nor on their
 * best so far, so each window of iterations is compared with the one before.
 */
final class Stagnation {
  private static final int WINDOW = 50;

  /** This many negligible steps in a row, with no less error, are a stall: at a kink, say. */
  private static final int CRAWL = 8;

  /** An error must shrink to this share of itself to count as progress. */
  private static final double SHRINK = 0.9;

  private static final double OBJECTIVE_NOISE = 1e-13;

  private static final class Lows {
    double objective = Double.POSITIVE_INFINITY;
    double violation = Double.POSITIVE_INFINITY;
    double error = Double.POSITIVE_INFINITY;
  }

  private Lows earlier = new Lows();
  private Lows recent = new Lows();
  private final boolean constrained;
  private int count;
  private int crawled;
  private double lastError;

  /**
   * Without constraints only the objective counts, as the error shrinks for ever on an asymptote.
   */
  Stagnation(boolean constrained) {
    this.constrained = constrained;
  }

  /** Notes an iterate, and says whether it ends a window in which nothing improved. */
  boolean persistsAfter(double objective, double violation, double error, boolean moved) {
    boolean going = moved || error < SHRINK * lastError;
    crawled = going ? 0 : crawled + 1;
    lastError = going ? error : lastError;
    if (crawled >= CRAWL) {
      return true;
    }
    recent.objective = Math.min(recent.objective, objective);
    recent.violation = Math.min(recent.violation, violation);
    recent.error = Math.min(recent.error, error);
    if (++count % WINDOW != 0) {
      return false;
    }
    boolean progress =
        recent.objective + OBJECTIVE_NOISE * Math.abs(recent.objective) < earlier.objective
            || recent.violation < SHRINK * earlier.violation
            || (constrained && recent.error < SHRINK * earlier.error);
    Lows spare = earlier;
    earlier = recent;
    recent = spare;
    recent.objective = Double.POSITIVE_INFINITY;
    recent.violation = Double.POSITIVE_INFINITY;
    recent.error = Double.POSITIVE_INFINITY;
    return !progress;
  }
}
