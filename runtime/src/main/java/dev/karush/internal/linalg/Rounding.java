package dev.karush.internal.linalg;

import java.util.Arrays;

/**
 * Estimates the rounding error in what is left of a matrix, so that a pivot that has cancelled can
 * be told from one that is merely small. The error of a diagonal entry is in proportion to all that
 * was added into it and into the pivots that updated it. That of any other entry is the geometric
 * mean of the errors of its two lines.
 */
final class Rounding {
  /** A sum this much smaller than its terms is taken for rounding error. */
  private static final double NOISE = 1e-14;

  /** The estimate is pessimistic after growth. Nothing above this, once scaled, is dismissed. */
  private static final double LARGEST_ERROR = 1e-11;

  /** For each node, the sum of the magnitudes of its diagonal entry's terms. */
  private final double[] own;

  /**
   * The same with each pivot replaced by its own terms. Going further back would give a true bound,
   * but one that grows exponentially along a band.
   */
  private final double[] inherited;

  /** What 2×2 pivots added to a line, which need not show on its diagonal. */
  private final double[] offDiagonal;

  Rounding(int nodes) {
    own = new double[nodes];
    inherited = new double[nodes];
    offDiagonal = new double[nodes];
  }

  void clear() {
    Arrays.fill(own, 0);
    Arrays.fill(inherited, 0);
    Arrays.fill(offDiagonal, 0);
  }

  /** Notes a term of a node's diagonal entry, and its size had nothing in its pivot cancelled. */
  void add(int node, double term, double uncancelled) {
    own[node] += term;
    inherited[node] += uncancelled;
  }

  void addOffDiagonal(int node, double size) {
    offDiagonal[node] += size;
  }

  double terms(int node) {
    return own[node];
  }

  /** Errors beside the diagonal reach it squared. */
  double diagonalError(int node) {
    return Math.min(LARGEST_ERROR, NOISE * (inherited[node] + NOISE * offDiagonal[node]));
  }

  double lineError(int node) {
    return Math.min(LARGEST_ERROR, NOISE * (inherited[node] + offDiagonal[node]));
  }
}
