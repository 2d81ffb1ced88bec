package dev.karush.internal.method.interior;

/** The filter's rules for a trial point, in terms of the violation θ and the barrier value φ. */
final class Acceptance {
  /** γ_θ and γ_φ: the margins by which a point must improve. */
  private static final double VIOLATION_MARGIN = 1e-5;

  private static final double VALUE_MARGIN = 1e-8;

  /** η_φ, the share of the predicted decrease that Armijo's rule asks for. */
  private static final double ARMIJO = 1e-8;

  /** s_θ and s_φ, the exponents of the switching condition. */
  private static final double VIOLATION_POWER = 1.1;

  private static final double SLOPE_POWER = 2.3;

  /** γ_α, the safety factor on the shortest step. */
  private static final double SHORTEST_SHARE = 0.05;

  /** θ_max and θ_min are the first violation times and divided by this. */
  private static final double VIOLATION_RANGE = 1e4;

  /** A step may not raise φ by more than this factor of its size, whatever it does for θ. */
  private static final double LARGEST_RISE = 1e5;

  private static final double ROUNDING = 10 * Math.ulp(1.0);

  private final Filter filter = new Filter();
  private final double largestViolation;
  private final double smallViolation;
  private double violation;
  private double value;
  private double slope;

  /** Steps longer than this promise more for φ than θ is worth (equation 19). */
  private double switchingLength;

  Acceptance(double firstViolation) {
    largestViolation = VIOLATION_RANGE * Math.max(1, firstViolation);
    smallViolation = Math.max(1, firstViolation) / VIOLATION_RANGE;
  }

  /** Empties the filter, as when φ changes with μ. */
  void forget() {
    filter.clear();
  }

  /** Sets the point from which a search starts. */
  void startFrom(double newViolation, double newValue, double newSlope) {
    violation = newViolation;
    value = newValue;
    slope = newSlope;
    if (!(slope < 0)) {
      switchingLength = Double.POSITIVE_INFINITY;
    } else {
      switchingLength =
          violation == 0 ? 0 : Math.pow(violation, VIOLATION_POWER) / Math.pow(-slope, SLOPE_POWER);
    }
  }

  /** The length below which, by the linear models, no step can be accepted (equation 23). */
  double shortestLength() {
    double length = VIOLATION_MARGIN;
    if (slope < 0) {
      length = Math.min(length, VALUE_MARGIN * violation / -slope);
    }
    if (violation <= smallViolation) {
      length = Math.min(length, switchingLength);
    }
    return SHORTEST_SHARE * length;
  }

  boolean accepts(double length, double trialViolation, double trialValue) {
    boolean improves =
        (length > switchingLength && violation <= smallViolation)
            ? meetsArmijo(length, trialValue)
            : trialViolation < (1 - VIOLATION_MARGIN) * violation
                || isAtMost(trialValue, value - VALUE_MARGIN * violation);
    return improves
        && trialValue - value <= LARGEST_RISE * Math.max(10, Math.abs(value))
        && passesFilter(trialViolation, trialValue);
  }

  boolean passesFilter(double trialViolation, double trialValue) {
    return trialViolation <= largestViolation && filter.accepts(trialViolation, trialValue);
  }

  /** Bars a return to the start, unless the accepted step was one of plain descent. */
  void record(double length, double trialValue) {
    if (!(length > switchingLength && meetsArmijo(length, trialValue))) {
      barStart();
    }
  }

  void barStart() {
    filter.add((1 - VIOLATION_MARGIN) * violation, value - VALUE_MARGIN * violation);
  }

  private boolean meetsArmijo(double length, double trialValue) {
    return isAtMost(trialValue, value + ARMIJO * length * slope);
  }

  private boolean isAtMost(double a, double b) {
    return a - b <= ROUNDING * Math.abs(value);
  }
}
