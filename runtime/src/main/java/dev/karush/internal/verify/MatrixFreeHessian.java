package dev.karush.internal.verify;

import dev.karush.internal.flat.Evaluator;
import dev.karush.internal.flat.HessianOperator;
import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.Vectors;
import dev.karush.internal.linalg.KktSystem;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A Hessian too large to form. Systems are solved by conjugate gradients with a constraint
 * preconditioner, which keeps to the rows' null space and so meets negative curvature there (Gould,
 * Hribar and Nocedal 2001). Magnitudes are estimated from products with random signs.
 */
final class MatrixFreeHessian implements Hessian {
  private static final int SAMPLES = 4;
  private static final int MOST_ITERATIONS = 300;
  private static final double ACCURACY = 1e-10;
  private static final double[] NO_ENTRIES = {};

  private final Evaluator functions;
  private final Tools tools;
  private final int n;
  private final KktSystem preconditioner;
  private double[] x = {};
  private double[] multipliers = {};
  private double[] weights = {};

  /** Null when another has been asked for, since an evaluator keeps only one. */
  private @Nullable HessianOperator operator;

  MatrixFreeHessian(Evaluator functions, Tools tools) {
    this.functions = functions;
    this.tools = tools;
    n = functions.variableCount();
    preconditioner =
        new KktSystem(
            tools.analysis(Pattern.empty(n), functions.jacobianPattern()), tools::checkpoint);
  }

  @Override
  public void load(double[] x, double[] multipliers) {
    this.x = x;
    this.multipliers = multipliers;
    operator = null;
  }

  @Override
  public void diagonal(double[] result) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    stiffness(ones, result);
  }

  @Override
  public void stiffness(double[] lengths, double[] result) {
    Arrays.fill(result, 0);
    double[] product = new double[n];
    for (int sample = 0; sample < SAMPLES; sample++) {
      multiply(withSigns(lengths, sample), product);
      for (int j = 0; j < n; j++) {
        result[j] = Math.max(result[j], Math.abs(product[j]));
      }
    }
  }

  @Override
  public void drift(double[] elsewhere, double[] lengths, double[] result) {
    double[] vector = withSigns(lengths, 1);
    double[] here = new double[n];
    multiply(vector, here);
    operator = null;
    functions.hessianOperator(elsewhere, 1, multipliers).multiply(vector, result);
    for (int j = 0; j < n; j++) {
      result[j] = Math.abs(result[j] - here[j]);
    }
  }

  private static double[] withSigns(double[] lengths, int sample) {
    double[] vector = lengths.clone();
    var random = new SplittableRandom(sample);
    for (int j = 0; sample > 0 && j < vector.length; j++) {
      vector[j] *= random.nextBoolean() ? 1 : -1;
    }
    return vector;
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    tools.checkpoint();
    if (operator == null) {
      operator = functions.hessianOperator(x, 1, multipliers);
    }
    operator.multiply(vector, product);
  }

  @Override
  public boolean factor(Iterate at, double[] d, double[] c, double[] weights) {
    this.weights = weights;
    double[] diagonal = d.clone();
    Vectors.addScaled(1, weights, diagonal);
    preconditioner.factor(NO_ENTRIES, diagonal, at.jacobian, c);
    double[] rhs = new double[n + c.length];
    var random = new SplittableRandom(0);
    for (int j = 0; j < n; j++) {
      rhs[j] = Math.sqrt(weights[j]) * random.nextDouble(-1, 1);
    }
    return conjugateGradients(rhs, new double[rhs.length]);
  }

  @Override
  public void solve(double[] rhs, double[] solution) {
    conjugateGradients(rhs, solution);
  }

  /** Says whether all the curvature that it met was positive. */
  private boolean conjugateGradients(double[] rhs, double[] solution) {
    double[] residual = rhs.clone();
    double[] projected = new double[rhs.length];
    double[] direction = new double[rhs.length];
    double[] product = new double[rhs.length];
    // From this start the rows hold, and every direction keeps them so.
    preconditioner.solve(rhs, solution);
    multiplyWhole(solution, product);
    Vectors.addScaled(-1, product, residual);
    preconditioner.solve(residual, direction);
    double norm = Vectors.dot(residual, direction);
    double target = ACCURACY * ACCURACY * Math.max(norm, Math.abs(Vectors.dot(rhs, solution)));
    for (int iteration = 0; iteration < MOST_ITERATIONS && norm > target; iteration++) {
      multiplyWhole(direction, product);
      double curvature = Vectors.dot(direction, product);
      if (!(curvature > 0)) {
        return false;
      }
      Vectors.addScaled(norm / curvature, direction, solution);
      Vectors.addScaled(-norm / curvature, product, residual);
      preconditioner.solve(residual, projected);
      double previous = norm;
      norm = Vectors.dot(residual, projected);
      Vectors.scale(norm / previous, direction);
      Vectors.addScaled(1, projected, direction);
    }
    return true;
  }

  /** The whole matrix is the preconditioner with H in place of the weights. */
  private void multiplyWhole(double[] vector, double[] product) {
    preconditioner.multiply(vector, product);
    double[] curved = new double[n];
    multiply(Arrays.copyOf(vector, n), curved);
    for (int j = 0; j < n; j++) {
      product[j] += curved[j] - weights[j] * vector[j];
    }
  }
}
