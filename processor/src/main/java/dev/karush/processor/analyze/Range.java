package dev.karush.processor.analyze;

import java.util.function.DoubleUnaryOperator;

/** A closed interval that holds a value wherever that value is a number. */
record Range(double low, double high) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  static final Range ALL = new Range(-INFINITY, INFINITY);
  static final Range NON_NEGATIVE = new Range(0, INFINITY);

  Range {
    // Adding zero turns -0.0 into 0.0, whose reciprocal has the sign that the rules expect.
    low = Double.isNaN(low) ? -INFINITY : low + 0.0;
    high = Double.isNaN(high) ? INFINITY : high + 0.0;
  }

  static Range of(double value) {
    return new Range(value, value);
  }

  boolean isPoint() {
    return low == high;
  }

  boolean is(double value) {
    return low == value && high == value;
  }

  Range negate() {
    return new Range(-high, -low);
  }

  Range plus(Range other) {
    return new Range(low + other.low, high + other.high);
  }

  Range times(Range other) {
    return scaled(other.low).hull(scaled(other.high));
  }

  private Range scaled(double factor) {
    double a = factor == 0 || low == 0 ? 0 : factor * low;
    double b = factor == 0 || high == 0 ? 0 : factor * high;
    return new Range(Math.min(a, b), Math.max(a, b));
  }

  Range over(Range divisor) {
    if (isPoint() && divisor.isPoint()) {
      return of(low / divisor.low);
    } else if (divisor.is(0) || (divisor.low < 0 && divisor.high > 0)) {
      return ALL;
    }
    return divisor.low >= 0
        ? times(new Range(1 / divisor.high, 1 / divisor.low))
        : negate().over(divisor.negate());
  }

  Range power(double exponent) {
    if (exponent % 2 == 0 || exponent % 1 != 0) {
      Range base = exponent % 2 == 0 ? abs() : atLeast(0);
      return of(StrictMath.pow(base.low, exponent)).hull(of(StrictMath.pow(base.high, exponent)));
    }
    return exponent > 0 ? rising(x -> StrictMath.pow(x, exponent)) : of(1).over(power(-exponent));
  }

  Range abs() {
    return max(negate()).atLeast(0);
  }

  Range max(Range other) {
    return new Range(Math.max(low, other.low), Math.max(high, other.high));
  }

  Range atLeast(double floor) {
    return max(of(floor));
  }

  /** The image under a function that never falls. */
  Range rising(DoubleUnaryOperator function) {
    return new Range(function.applyAsDouble(low), function.applyAsDouble(high));
  }

  Range hull(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** A hull whose ends move only to zero or infinity, so that a loop's ranges settle. */
  Range widen(Range next) {
    return new Range(
        next.low >= low ? low : next.low >= 0 ? 0 : -INFINITY,
        next.high <= high ? high : next.high <= 0 ? 0 : INFINITY);
  }
}
