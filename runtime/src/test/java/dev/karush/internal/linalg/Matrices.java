package dev.karush.internal.linalg;

import dev.karush.internal.flat.Pattern;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Random symmetric matrices, and what EJML's dense algorithms say of them. */
final class Matrices {
  private Matrices() {}

  record Inertia(int positives, int negatives, int zeros) {
    static Inertia of(SymmetricSystem system) {
      return new Inertia(system.positives(), system.negatives(), system.zeros());
    }

    static Inertia of(KktSystem system) {
      return new Inertia(system.positives(), system.negatives(), system.zeros());
    }
  }

  /** A matrix with about {@code perLine} entries in a line, and zeros on half of its diagonal. */
  static DMatrixRMaj symmetric(int size, int perLine, Random random) {
    var matrix = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      matrix.set(i, i, random.nextBoolean() ? 0 : random.nextGaussian());
      for (int k = 0; k < perLine; k++) {
        int j = k == 0 ? (i + 1) % size : random.nextInt(size);
        double value = random.nextGaussian();
        matrix.set(i, j, value);
        matrix.set(j, i, value);
      }
    }
    return matrix;
  }

  static double[] eigenvalues(DMatrixRMaj matrix) {
    var decomposition = DecompositionFactory_DDRM.eig(matrix.numRows, false, true);
    if (!decomposition.decompose(matrix.copy())) {
      throw new AssertionError("EJML found no eigenvalues");
    }
    return IntStream.range(0, matrix.numRows)
        .mapToDouble(i -> decomposition.getEigenvalue(i).real)
        .toArray();
  }

  static Inertia inertia(double[] eigenvalues) {
    int positives = 0;
    int negatives = 0;
    for (double value : eigenvalues) {
      positives += value > 1e-11 ? 1 : 0;
      negatives += value < -1e-11 ? 1 : 0;
    }
    return new Inertia(positives, negatives, eigenvalues.length - positives - negatives);
  }

  static double[] times(DMatrixRMaj matrix, double[] x) {
    return CommonOps_DDRM.mult(matrix, new DMatrixRMaj(x), null).data;
  }

  static double[] solve(DMatrixRMaj matrix, double[] rhs) {
    var x = new DMatrixRMaj(rhs.length, 1);
    CommonOps_DDRM.solve(matrix, new DMatrixRMaj(rhs), x);
    return x.data;
  }

  /** The nonzeros of each row; with {@code triangle}, only those from the diagonal on. */
  static Pattern pattern(DMatrixRMaj matrix, boolean triangle) {
    int[] starts = new int[matrix.numRows + 1];
    var indices = IntStream.builder();
    for (int line = 0; line < matrix.numRows; line++) {
      starts[line + 1] = starts[line];
      for (int i = triangle ? line : 0; i < matrix.numCols; i++) {
        if (matrix.get(line, i) != 0) {
          indices.add(i);
          starts[line + 1]++;
        }
      }
    }
    return new Pattern(starts, indices.build().toArray());
  }

  static double[] entries(DMatrixRMaj matrix, Pattern pattern) {
    double[] entries = new double[pattern.size()];
    for (int line = 0; line < pattern.lineCount(); line++) {
      for (int p = pattern.starts()[line]; p < pattern.starts()[line + 1]; p++) {
        entries[p] = matrix.get(line, pattern.indices()[p]);
      }
    }
    return entries;
  }

  static SymmetricSystem factored(DMatrixRMaj matrix) {
    Pattern pattern = pattern(matrix, true);
    var system = new SymmetricSystem(SymmetricStructure.of(pattern), () -> {});
    system.factor(entries(matrix, pattern), new double[matrix.numRows]);
    return system;
  }
}
