package dev.karush.internal.linalg;

import java.util.Arrays;

/**
 * The nonzeros of L and the inverse of D, pivot by pivot. Rows are named by node, so that pivoting
 * never moves what is already stored.
 */
final class Factor {
  private final int size;
  private int[] pivotNodes;
  private double[] inverse;

  /** The off-diagonal entry of D⁻¹ at the second column of a 2×2 pivot, and 0 elsewhere. */
  private double[] coupling;

  private int[] starts;
  private int[] nodes;
  private double[] values;
  private int pivots;
  private int negatives;
  private int zeros;

  Factor(int size, int entries) {
    this.size = size;
    pivotNodes = new int[size];
    inverse = new double[size];
    coupling = new double[size];
    starts = new int[size + 1];
    nodes = new int[entries];
    values = new double[entries];
  }

  void clear() {
    pivots = 0;
    negatives = 0;
    zeros = 0;
  }

  /** Becomes the factor of a matrix of which nothing is known. */
  void invalidate() {
    clear();
    zeros = size;
  }

  int negatives() {
    return negatives;
  }

  int zeros() {
    return zeros;
  }

  /** Makes room for more entries, and returns where in {@link #nodes} and {@link #values}. */
  int reserve(int entries) {
    int end = starts[pivots];
    if (entries > nodes.length - end) {
      int capacity = Math.toIntExact((long) end + entries + end / 4);
      nodes = Arrays.copyOf(nodes, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    return end;
  }

  int[] nodes() {
    return nodes;
  }

  double[] values() {
    return values;
  }

  /** Ends a column whose entries were written up to {@code end}. */
  void addColumn(int node, int end, double inverseDiagonal, double inverseCoupling) {
    if (pivots == pivotNodes.length) {
      // Shears make more columns than there are nodes.
      int capacity = pivots + pivots / 4 + 1;
      pivotNodes = Arrays.copyOf(pivotNodes, capacity);
      inverse = Arrays.copyOf(inverse, capacity);
      coupling = Arrays.copyOf(coupling, capacity);
      starts = Arrays.copyOf(starts, capacity + 1);
    }
    pivotNodes[pivots] = node;
    inverse[pivots] = inverseDiagonal;
    coupling[pivots] = inverseCoupling;
    starts[++pivots] = end;
  }

  void addZeroPivot(int node) {
    addColumn(node, starts[pivots], 0, 0);
    zeros++;
  }

  void countNegatives(int count) {
    negatives += count;
  }

  /** Overwrites b with the solution of L D Lᵀ x = b. */
  void solve(double[] b) {
    int[] nodes = this.nodes;
    double[] values = this.values;
    double previous = 0;
    for (int k = 0; k < pivots; k++) {
      int node = pivotNodes[k];
      double x = b[node];
      for (int p = starts[k], end = starts[k + 1]; p < end; p++) {
        b[nodes[p]] -= values[p] * x;
      }
      b[node] = x * inverse[k];
      if (coupling[k] != 0) {
        b[node] += coupling[k] * previous;
        b[pivotNodes[k - 1]] += coupling[k] * x;
      }
      previous = x;
    }
    for (int k = pivots - 1; k >= 0; k--) {
      double sum = 0;
      for (int p = starts[k + 1] - 1, first = starts[k]; p >= first; p--) {
        sum += values[p] * b[nodes[p]];
      }
      b[pivotNodes[k]] -= sum;
    }
  }
}
