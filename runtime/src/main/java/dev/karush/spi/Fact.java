package dev.karush.spi;

/**
 * A property of every row of a {@link Part}. The first five are proved; the rest are suspicions.
 */
public enum Fact {
  /** A polynomial of degree at most one. */
  LINEAR,
  /** A polynomial of degree at most two, so its Hessian is constant. */
  QUADRATIC,
  /** A constant plus squares with constant weights that are not known to be negative. */
  SUM_OF_SQUARES,
  /** A sum of one term per row of data. */
  SUM_OVER_ROWS,
  /**
   * Keeps the problem convex, provided that {@link Code#conditions} hold: convex for a minimum or
   * an inequality, concave for a maximum, affine for an equality.
   */
  CONVEX,
  /** Applies {@code abs}, {@code max}, {@code min} or a norm to variables. */
  KINKS,
  /** Branches on, rounds or indexes by a variable, so it may jump. */
  BRANCHES,
  /** Passes variables to a call with no source, which is differenced and taken to be smooth. */
  DIFFERENCED,
  /** Is a {@code @BlackBox} or passes variables to one; it may be noisy or discontinuous. */
  BLACK_BOX
}
