package dev.karush.internal.method.sqp;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.Task;
import dev.karush.internal.flat.Vectors;
import java.util.Arrays;

/**
 * A BFGS matrix that Powell's damping keeps positive definite where the Lagrangian is not convex
 * (Nocedal and Wright, procedure 18.2).
 */
final class DampedBfgs implements Curvature {
  /** An update leaves at least this share of the curvature along its step. */
  private static final double LEAST_KEPT = 0.2;

  private final Pattern jacobianPattern;
  private final double objectiveWeight;
  private final Pattern pattern;
  private final double[] matrix;
  private final double[] step;
  private final double[] change;
  private final double[] expected;

  DampedBfgs(Task task, double objectiveWeight) {
    this.objectiveWeight = objectiveWeight;
    jacobianPattern = task.functions().jacobianPattern();
    int n = task.variableCount();
    int[] starts = new int[n + 1];
    int[] indices = new int[n * (n + 1) / 2];
    matrix = new double[indices.length];
    for (int j = 0; j < n; j++) {
      starts[j + 1] = starts[j] + n - j;
      matrix[starts[j]] = 1;
      for (int i = j; i < n; i++) {
        indices[starts[j] + i - j] = i;
      }
    }
    pattern = new Pattern(starts, indices);
    step = new double[n];
    change = new double[n];
    expected = new double[n];
  }

  @Override
  public Pattern pattern() {
    return pattern;
  }

  @Override
  public void evaluate(double[] x, double[] multipliers, double[] entries) {
    Vectors.copy(matrix, entries);
  }

  @Override
  public void learn(Iterate from, Iterate to, double[] multipliers) {
    Vectors.copy(to.x, step);
    Vectors.addScaled(-1, from.x, step);
    Arrays.fill(change, 0);
    addSlopes(1, to, multipliers);
    addSlopes(-1, from, multipliers);
    pattern.multiplySymmetric(matrix, step, expected);
    double believed = Vectors.dot(step, expected);
    double seen = Vectors.dot(step, change);
    if (!(believed > 0) || !Double.isFinite(seen)) {
      return;
    }
    if (seen < LEAST_KEPT * believed) {
      double trust = (1 - LEAST_KEPT) * believed / (believed - seen);
      Vectors.scale(trust, change);
      Vectors.addScaled(1 - trust, expected, change);
      seen = LEAST_KEPT * believed;
    }
    int entry = 0;
    for (int j = 0; j < step.length; j++) {
      for (int i = j; i < step.length; i++) {
        matrix[entry++] += change[i] * change[j] / seen - expected[i] * expected[j] / believed;
      }
    }
  }

  private void addSlopes(double sign, Iterate at, double[] multipliers) {
    Vectors.addScaled(sign * objectiveWeight, at.gradient, change);
    for (int i = 0; i < multipliers.length; i++) {
      jacobianPattern.addScaled(sign * multipliers[i], i, at.jacobian, change);
    }
  }
}
