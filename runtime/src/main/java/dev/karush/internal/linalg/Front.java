package dev.karush.internal.linalg;

import java.util.Arrays;

/**
 * A dense symmetric matrix over some of the nodes, as its lower triangle. Each column is an array
 * of its own, indexed by row: HotSpot vectorises a loop over several arrays only if it indexes them
 * alike.
 */
final class Front {
  private double[][] columns;
  private int[] nodes;
  private int size;

  Front(int capacity) {
    columns = new double[capacity][capacity];
    nodes = new int[capacity];
  }

  /** Becomes a zero matrix, whose {@link #nodes} the caller then names. */
  void reset(int newSize) {
    if (newSize > nodes.length) {
      int capacity = newSize + newSize / 8;
      columns = new double[capacity][capacity];
      nodes = new int[capacity];
    }
    size = newSize;
    for (int j = 0; j < newSize; j++) {
      Arrays.fill(columns[j], j, newSize, 0);
    }
  }

  int size() {
    return size;
  }

  int capacity() {
    return nodes.length;
  }

  int[] nodes() {
    return nodes;
  }

  double[][] columns() {
    return columns;
  }

  double entry(int i, int j) {
    return i >= j ? columns[j][i] : columns[i][j];
  }

  /** The largest magnitude in line j from {@code first} on, without j and {@code skipped}. */
  double largestInLine(int j, int first, int skipped) {
    double largest = 0;
    for (int i = first; i < j; i++) {
      double magnitude = Math.abs(columns[i][j]);
      if (magnitude > largest && i != skipped) {
        largest = magnitude;
      }
    }
    double[] column = columns[j];
    for (int i = j + 1; i < size; i++) {
      double magnitude = Math.abs(column[i]);
      if (magnitude > largest && i != skipped) {
        largest = magnitude;
      }
    }
    return largest;
  }

  /** Subtracts a multiple of row and column r from row and column i &lt; r. */
  void subtractLine(int first, int i, double multiplier, int r) {
    double[] column = columns[i];
    double link = column[r];
    for (int j = first; j < i; j++) {
      columns[j][i] -= multiplier * columns[j][r];
    }
    for (int j = i + 1; j < size; j++) {
      column[j] -= multiplier * entry(j, r);
    }
    column[i] -= multiplier * (link + column[r]);
  }

  /** Exchanges lines a ≤ b of the part that starts at line {@code first}. */
  void swap(int first, int a, int b) {
    if (a == b) {
      return;
    }
    int node = nodes[a];
    nodes[a] = nodes[b];
    nodes[b] = node;
    double[] left = columns[a];
    double[] right = columns[b];
    for (int j = first; j < a; j++) {
      exchange(columns[j], a, columns[j], b);
    }
    exchange(left, a, right, b);
    for (int j = a + 1; j < b; j++) {
      exchange(left, j, columns[j], b);
    }
    for (int i = b + 1; i < size; i++) {
      exchange(left, i, right, i);
    }
  }

  private static void exchange(double[] u, int i, double[] v, int j) {
    double kept = u[i];
    u[i] = v[j];
    v[j] = kept;
  }
}
