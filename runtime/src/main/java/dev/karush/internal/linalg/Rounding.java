package dev.karush.internal.linalg;

import java.util.Arrays;

/**
 * Estimates the rounding error in what is left of a matrix, so that a pivot that has cancelled can
 * be told from one that is merely small. The error of a diagonal entry is in proportion to all that
 * was added into it and into the pivots that updated it. That of any other entry is the geometric
 * mean of its two diagonals' errors.
 */
final class Rounding {
  /** A sum this much smaller than its terms is taken for rounding error. */
  private static final double NOISE = 1e-14;

  /** The estimate is pessimistic after growth. Nothing above this, once scaled, is dismissed. */
  private static final double LARGEST_ERROR = 1e-11;

  /**
   * For each node, the size of its own terms and then that of its pivots' terms. Going further back
   * would give a true bound, but one that grows exponentially along a band.
   */
  private final double[] sizes;

  Rounding(int nodes) {
    sizes = new double[2 * nodes];
  }

  void clear() {
    Arrays.fill(sizes, 0);
  }

  /** Notes that a node's diagonal entry received weight·pivot. */
  void add(int node, double weight, double pivot, double pivotTerms) {
    sizes[2 * node] += weight * pivot;
    sizes[2 * node + 1] += weight * pivotTerms;
  }

  /** The sum of the magnitudes of the terms of a node's diagonal entry. */
  double terms(int node) {
    return sizes[2 * node];
  }

  double error(int node) {
    return Math.min(LARGEST_ERROR, NOISE * sizes[2 * node + 1]);
  }
}
