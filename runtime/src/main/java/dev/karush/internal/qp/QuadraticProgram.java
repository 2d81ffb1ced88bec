package dev.karush.internal.qp;

import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.Vectors;
import java.util.Arrays;

/**
 * Minimise gᵀd + ½dᵀHd within a box, with each row c + aᵀd either = 0 or ≤ 0. The box is finite and
 * holds the origin. The arrays are the owner's to write between solves; variables should be scaled
 * so that a step of one is large.
 */
public final class QuadraticProgram {
  public final double[] gradient;

  /** The entries of a lower triangle, which may be indefinite. */
  public final double[] hessian;

  /** A number that is added to the diagonal of H. */
  public double shift;

  public final double[] rows;
  public final double[] jacobian;
  public final double[] lower;
  public final double[] upper;

  final int variableCount;
  final int rowCount;
  private final Pattern hessianPattern;
  private final Pattern jacobianPattern;
  private final boolean[] equalities;
  private final double[] rowNorms;

  public QuadraticProgram(Pattern hessianPattern, Pattern jacobianPattern, boolean[] equalities) {
    this.hessianPattern = hessianPattern;
    this.jacobianPattern = jacobianPattern;
    this.equalities = equalities;
    variableCount = hessianPattern.lineCount();
    rowCount = jacobianPattern.lineCount();
    gradient = new double[variableCount];
    hessian = new double[hessianPattern.size()];
    rows = new double[rowCount];
    jacobian = new double[jacobianPattern.size()];
    lower = new double[variableCount];
    upper = new double[variableCount];
    rowNorms = new double[rowCount];
  }

  /** Brings {@link #rowNorm} up to date with the Jacobian. */
  void measureRows() {
    int[] starts = jacobianPattern.starts();
    for (int i = 0; i < rowCount; i++) {
      double squares = 0;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        squares += jacobian[k] * jacobian[k];
      }
      rowNorms[i] = Math.sqrt(squares);
    }
  }

  /** Sets each size to the sum of the magnitudes in that row of H. */
  void measureHessian(double[] sizes) {
    int[] starts = hessianPattern.starts();
    int[] indices = hessianPattern.indices();
    Arrays.fill(sizes, shift);
    for (int j = 0; j < variableCount; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        sizes[j] += Math.abs(hessian[k]);
        if (indices[k] != j) {
          sizes[indices[k]] += Math.abs(hessian[k]);
        }
      }
    }
  }

  double rowNorm(int row) {
    return rowNorms[row];
  }

  boolean isEquality(int row) {
    return equalities[row];
  }

  double violation(int row, double value) {
    return equalities[row] ? Math.abs(value) : Math.max(value, 0);
  }

  double rowTimes(int row, double[] vector) {
    return jacobianPattern.dot(row, jacobian, vector);
  }

  void addRow(double weight, int row, double[] vector) {
    jacobianPattern.addScaled(weight, row, jacobian, vector);
  }

  void hessianTimes(double[] vector, double[] product) {
    hessianPattern.multiplySymmetric(hessian, vector, product);
    if (shift != 0) {
      Vectors.addScaled(shift, vector, product);
    }
  }
}
