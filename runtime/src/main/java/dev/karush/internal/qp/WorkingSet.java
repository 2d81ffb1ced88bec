package dev.karush.internal.qp;

import dev.karush.internal.flat.Vectors;
import java.util.Arrays;

/**
 * The bounds and rows that are held active, always independent, with the factorisation A [Y Z] = [T
 * 0] of those rows on the free variables. [Y Z] is orthonormal and zero on fixed variables, and T
 * is lower triangular. Each change costs O(n²).
 */
final class WorkingSet {
  private final QuadraticProgram program;
  private final NullSpace nullSpace;
  private final int n;

  /** −1 for a variable fixed at its lower bound, +1 at its upper, 0 for a free one. */
  private final byte[] sides;

  private final boolean[] held;
  private final int[] rows;
  private final double[][] range;
  private final double[][] triangle;
  private final double[] work;
  private final Rotation rotation = new Rotation();
  private double[] spare;
  private int rowCount;

  WorkingSet(QuadraticProgram program, NullSpace nullSpace) {
    this.program = program;
    this.nullSpace = nullSpace;
    n = program.variableCount;
    int most = Math.min(n, program.rowCount);
    sides = new byte[n];
    held = new boolean[program.rowCount];
    rows = new int[most];
    range = new double[most][n];
    triangle = new double[most][most];
    work = new double[n];
    spare = new double[n];
  }

  int side(int variable) {
    return sides[variable];
  }

  boolean holds(int row) {
    return held[row];
  }

  /** Starts again with no rows, and the variables fixed that have a side. */
  void reset(byte[] fixed) {
    System.arraycopy(fixed, 0, sides, 0, n);
    Arrays.fill(held, false);
    rowCount = 0;
    nullSpace.clear();
    for (int j = 0; j < n; j++) {
      if (sides[j] == 0) {
        spare = nullSpace.append(unit(j));
      }
    }
  }

  /** Holds a row, unless at most this share of it is independent of the set. */
  boolean addRow(int row, double independence) {
    double squares = 0;
    for (int j = 0; j < nullSpace.size(); j++) {
      work[j] = program.rowTimes(row, nullSpace.vector(j));
      squares += work[j] * work[j];
    }
    if (!(Math.sqrt(squares) > independence * program.rowNorm(row))) {
      return false;
    }
    range[rowCount] = nullSpace.extract(work, range[rowCount]);
    for (int j = 0; j <= rowCount; j++) {
      triangle[rowCount][j] = program.rowTimes(row, range[j]);
    }
    held[row] = true;
    rows[rowCount++] = row;
    return true;
  }

  /** Fixes a variable, unless at most this share of its bound is independent of the set. */
  boolean addBound(int variable, int side, double independence) {
    double squares = 0;
    for (int j = 0; j < nullSpace.size(); j++) {
      work[j] = nullSpace.vector(j)[variable];
      squares += work[j] * work[j];
    }
    if (!(Math.sqrt(squares) > independence)) {
      return false;
    }
    spare = nullSpace.extract(work, spare);
    for (int j = 0; j < nullSpace.size(); j++) {
      nullSpace.vector(j)[variable] = 0;
    }
    Arrays.fill(work, 0, rowCount, 0);
    for (int j = rowCount - 1; j >= 0; j--) {
      if (range[j][variable] != 0) {
        rotation.merge(spare[variable], range[j][variable]);
        rotation.apply(spare, range[j], 0, n);
        range[j][variable] = 0;
        for (int i = j; i < rowCount; i++) {
          rotation.applyAcross(work, i, triangle[i], j);
        }
      }
    }
    sides[variable] = (byte) side;
    return true;
  }

  void removeRow(int row) {
    int place = 0;
    while (rows[place] != row) {
      place++;
    }
    held[row] = false;
    rowCount--;
    double[] freed = triangle[place];
    System.arraycopy(rows, place + 1, rows, place, rowCount - place);
    System.arraycopy(triangle, place + 1, triangle, place, rowCount - place);
    triangle[rowCount] = freed;
    for (int j = place; j < rowCount; j++) {
      if (triangle[j][j + 1] != 0) {
        rotation.merge(triangle[j][j], triangle[j][j + 1]);
        rotation.apply(range[j], range[j + 1], 0, n);
        for (int i = j; i < rowCount; i++) {
          rotation.applyWithin(triangle[i], j, j + 1);
        }
      }
    }
    range[rowCount] = nullSpace.append(range[rowCount]);
  }

  void removeBound(int variable) {
    sides[variable] = 0;
    double[] freed = unit(variable);
    for (int i = 0; i < rowCount; i++) {
      work[i] = program.rowTimes(rows[i], freed);
    }
    for (int j = 0; j < rowCount; j++) {
      if (work[j] != 0) {
        rotation.merge(triangle[j][j], work[j]);
        rotation.apply(range[j], freed, 0, n);
        for (int i = j; i < rowCount; i++) {
          rotation.applyAcross(triangle[i], j, work, i);
        }
      }
    }
    spare = nullSpace.append(freed);
  }

  /** The shortest step in the free variables that takes the held rows from these values to zero. */
  void stepToRows(double[] rowValues, double[] step) {
    Arrays.fill(step, 0);
    for (int i = 0; i < rowCount; i++) {
      double sum = -rowValues[rows[i]];
      for (int j = 0; j < i; j++) {
        sum -= triangle[i][j] * work[j];
      }
      work[i] = sum / triangle[i][i];
      Vectors.addScaled(work[i], range[i], step);
    }
  }

  /** Solves gradient + Aᵀλ + z = 0 by least squares, with zeros outside the set. */
  void multipliers(double[] gradient, double[] ofRows, double[] ofBounds) {
    Arrays.fill(ofRows, 0);
    Vectors.copy(gradient, ofBounds);
    for (int i = 0; i < rowCount; i++) {
      work[i] = -Vectors.dot(range[i], gradient);
    }
    for (int i = rowCount - 1; i >= 0; i--) {
      double[] line = triangle[i];
      double multiplier = work[i] / line[i];
      for (int j = 0; j < i; j++) {
        work[j] -= multiplier * line[j];
      }
      ofRows[rows[i]] = multiplier;
      program.addRow(multiplier, rows[i], ofBounds);
    }
    for (int j = 0; j < n; j++) {
      ofBounds[j] = sides[j] == 0 ? 0 : -ofBounds[j];
    }
  }

  private double[] unit(int variable) {
    Arrays.fill(spare, 0);
    spare[variable] = 1;
    return spare;
  }
}
