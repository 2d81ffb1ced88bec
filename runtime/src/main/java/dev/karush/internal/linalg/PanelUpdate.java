package dev.karush.internal.linalg;

import java.util.Arrays;

/**
 * The update W D⁻¹ Wᵀ that a panel's pivot columns W owe to the rest of a front. It is applied four
 * columns at a time, in loops simple enough for HotSpot to vectorise.
 */
final class PanelUpdate {
  private double[][] columns = {};
  private double[] inverse = {};

  /** The other column of a 2×2 pivot; for a 1×1 pivot, its own with no coupling. */
  private double[][] partners = {};

  private double[] coupling = {};
  private double[][] used = {};
  private double[] weights = {};
  private int count;

  void clear() {
    count = 0;
  }

  void addSingle(double[] column, double inverseDiagonal) {
    add(column, inverseDiagonal, column, 0);
  }

  void addPair(double[] left, double[] right, double first, double link, double second) {
    add(left, first, right, link);
    add(right, second, left, link);
  }

  private void add(double[] column, double inverseDiagonal, double[] partner, double link) {
    if (count == columns.length) {
      int capacity = 2 * count + 32;
      columns = Arrays.copyOf(columns, capacity);
      partners = Arrays.copyOf(partners, capacity);
      inverse = Arrays.copyOf(inverse, capacity);
      coupling = Arrays.copyOf(coupling, capacity);
      used = new double[capacity][];
      weights = new double[capacity];
    }
    columns[count] = column;
    inverse[count] = inverseDiagonal;
    partners[count] = partner;
    coupling[count++] = link;
  }

  /** Updates column j of a front of the given size. */
  void applyTo(double[] target, int j, int size) {
    int terms = 0;
    for (int q = 0; q < count; q++) {
      double weight = columns[q][j] * inverse[q] + partners[q][j] * coupling[q];
      if (weight != 0) {
        used[terms] = columns[q];
        weights[terms++] = weight;
      }
    }
    int q = 0;
    for (; q + 4 <= terms; q += 4) {
      subtractFour(target, j, size, q);
    }
    for (; q < terms; q++) {
      subtract(target, j, size, used[q], weights[q]);
    }
  }

  private void subtractFour(double[] target, int from, int to, int q) {
    double[] a = used[q];
    double[] b = used[q + 1];
    double[] c = used[q + 2];
    double[] d = used[q + 3];
    double wa = weights[q];
    double wb = weights[q + 1];
    double wc = weights[q + 2];
    double wd = weights[q + 3];
    for (int i = from; i < to; i++) {
      target[i] -= (a[i] * wa + b[i] * wb) + (c[i] * wc + d[i] * wd);
    }
  }

  static void subtract(double[] target, int from, int to, double[] column, double weight) {
    if (weight != 0) {
      for (int i = from; i < to; i++) {
        target[i] -= column[i] * weight;
      }
    }
  }
}
