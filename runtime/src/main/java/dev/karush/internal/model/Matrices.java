package dev.karush.internal.model;

import dev.karush.internal.flat.Pattern;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** Sparse matrices in EJML's form, with sorted indices. */
final class Matrices {
  private Matrices() {}

  static DMatrixSparseCSC fromRows(Pattern rows, double[] entries, int columnCount) {
    return assemble(rows, entries, columnCount, false);
  }

  /** The symmetric matrix whose lower triangle is given by columns. */
  static DMatrixSparseCSC fromTriangle(Pattern lower, double[] entries) {
    return assemble(lower, entries, lower.lineCount(), true);
  }

  /** Takes each line as a row, in order, which leaves every column sorted. */
  private static DMatrixSparseCSC assemble(
      Pattern pattern, double[] entries, int columnCount, boolean mirrored) {
    int[] starts = pattern.starts();
    int[] indices = pattern.indices();
    int[] columnStarts = new int[columnCount + 1];
    for (int line = 0; line < pattern.lineCount(); line++) {
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        columnStarts[indices[k] + 1]++;
        if (mirrored && indices[k] != line) {
          columnStarts[line + 1]++;
        }
      }
    }
    for (int j = 0; j < columnCount; j++) {
      columnStarts[j + 1] += columnStarts[j];
    }
    var matrix = new DMatrixSparseCSC(pattern.lineCount(), columnCount, columnStarts[columnCount]);
    int[] next = Arrays.copyOf(columnStarts, columnCount);
    for (int line = 0; line < pattern.lineCount(); line++) {
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        put(matrix, next[indices[k]]++, line, entries[k]);
        if (mirrored && indices[k] != line) {
          put(matrix, next[line]++, indices[k], entries[k]);
        }
      }
    }
    matrix.col_idx = columnStarts;
    matrix.nz_length = columnStarts[columnCount];
    matrix.indicesSorted = true;
    return matrix;
  }

  private static void put(DMatrixSparseCSC matrix, int place, int row, double value) {
    matrix.nz_rows[place] = row;
    matrix.nz_values[place] = value;
  }
}
