package dev.karush.integration.fields;

import java.util.Arrays;

/** Gaussian elimination with partial pivoting: a helper class as a user would keep one. */
final class Elimination {
  private Elimination() {}

  static double[] solve(double[][] matrix, double[] rightSide) {
    int n = rightSide.length;
    double[][] a = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    double[] b = Arrays.copyOf(rightSide, n);
    for (int column = 0; column < n; column++) {
      int pivot = column;
      for (int row = column + 1; row < n; row++) {
        if (Math.abs(a[row][column]) > Math.abs(a[pivot][column])) {
          pivot = row;
        }
      }
      double[] swappedRow = a[pivot];
      a[pivot] = a[column];
      a[column] = swappedRow;
      double swapped = b[pivot];
      b[pivot] = b[column];
      b[column] = swapped;
      for (int row = column + 1; row < n; row++) {
        double factor = a[row][column] / a[column][column];
        b[row] -= factor * b[column];
        for (int k = column; k < n; k++) {
          a[row][k] -= factor * a[column][k];
        }
      }
    }
    for (int row = n - 1; row >= 0; row--) {
      for (int k = row + 1; k < n; k++) {
        b[row] -= a[row][k] * b[k];
      }
      b[row] /= a[row][row];
    }
    return b;
  }
}
