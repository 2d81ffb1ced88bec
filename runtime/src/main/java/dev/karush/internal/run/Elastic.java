package dev.karush.internal.run;

import dev.karush.internal.flat.Evaluator;
import dev.karush.internal.flat.Forwarding;
import dev.karush.internal.flat.HessianOperator;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.Structure;
import dev.karush.spi.Fact;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * The least violation of a problem's rows: minimise ½ Σ e² subject to g − scale·e = 0 or ≤ 0, with
 * one new variable e for each row that may give. It is smooth, as sparse as the problem, and always
 * has feasible points and multipliers.
 */
final class Elastic extends Forwarding {
  private final int n;
  private final int giving;
  private final double[] scales;
  private final double[] point;
  private final double[] unusedGradient;
  private final Structure structure;
  private double[] entries = {};

  /** A problem in which the first {@code giving} rows may give, each measured in its scale. */
  Elastic(Evaluator inner, int giving, double[] scales) {
    super(inner);
    this.giving = giving;
    this.scales = scales;
    n = inner.variableCount();
    point = new double[n];
    unusedGradient = new double[n];
    Structure whole = inner.structure();
    Set<Fact> objective = EnumSet.of(Fact.QUADRATIC, Fact.CONVEX);
    if (whole.anywhere(Fact.BLACK_BOX)) {
      objective.add(Fact.BLACK_BOX);
    }
    boolean convex = whole.convex() || whole.constraints().contains(Fact.LINEAR);
    structure = new Structure(true, objective, whole.constraints(), convex);
  }

  /** A point of the problem, with each row giving just what it must. */
  double[] extend(double[] x, double[] rows) {
    double[] extended = Arrays.copyOf(x, n + giving);
    for (int i = 0; i < giving; i++) {
      extended[n + i] = (isEquality(i) ? rows[i] : Math.max(rows[i], 0)) / scales[i];
    }
    return extended;
  }

  private double[] own(double[] x) {
    System.arraycopy(x, 0, point, 0, n);
    return point;
  }

  @Override
  public int variableCount() {
    return n + giving;
  }

  @Override
  public String variableName(int variable) {
    return variable < n ? inner.variableName(variable) : rowName(variable - n);
  }

  @Override
  public Structure structure() {
    return structure;
  }

  @Override
  public double values(double[] x, double[] rows) {
    return give(inner.values(own(x), rows), x, rows);
  }

  /** A point where the objective has no value is no use, so it has none here either. */
  private double give(double objective, double[] x, double[] rows) {
    double sum = 0;
    for (int i = 0; i < giving; i++) {
      rows[i] -= scales[i] * x[n + i];
      sum += x[n + i] * x[n + i];
    }
    return Double.isFinite(objective) ? sum / 2 : Double.NaN;
  }

  @Override
  public double firstOrder(double[] x, double[] rows, double[] gradient, double[] jacobian) {
    Pattern pattern = inner.jacobianPattern();
    entries = entries.length == pattern.size() ? entries : new double[pattern.size()];
    double objective = inner.firstOrder(own(x), rows, unusedGradient, entries);
    int[] starts = pattern.starts();
    for (int i = 0; i < rows.length; i++) {
      int shift = Math.min(i, giving);
      System.arraycopy(entries, starts[i], jacobian, starts[i] + shift, starts[i + 1] - starts[i]);
      if (i < giving) {
        jacobian[starts[i + 1] + shift] = -scales[i];
      }
    }
    Arrays.fill(gradient, 0, n, 0);
    System.arraycopy(x, n, gradient, n, giving);
    return give(objective, x, rows);
  }

  @Override
  public Pattern jacobianPattern() {
    Pattern pattern = inner.jacobianPattern();
    int[] starts = new int[rowCount() + 1];
    int[] indices = new int[pattern.size() + giving];
    for (int i = 0; i < rowCount(); i++) {
      int count = pattern.starts()[i + 1] - pattern.starts()[i];
      System.arraycopy(pattern.indices(), pattern.starts()[i], indices, starts[i], count);
      if (i < giving) {
        indices[starts[i] + count++] = n + i;
      }
      starts[i + 1] = starts[i] + count;
    }
    return new Pattern(starts, indices);
  }

  @Override
  public Pattern hessianPattern() {
    Pattern pattern = inner.hessianPattern();
    int[] starts = Arrays.copyOf(pattern.starts(), n + giving + 1);
    int[] indices = Arrays.copyOf(pattern.indices(), pattern.size() + giving);
    for (int j = n; j < n + giving; j++) {
      indices[starts[j]] = j;
      starts[j + 1] = starts[j] + 1;
    }
    return new Pattern(starts, indices);
  }

  @Override
  public void hessian(double[] x, double objectiveWeight, double[] multipliers, double[] hessian) {
    double[] curved = new double[inner.hessianPattern().size()];
    inner.hessian(own(x), 0, multipliers, curved);
    System.arraycopy(curved, 0, hessian, 0, curved.length);
    Arrays.fill(hessian, curved.length, curved.length + giving, objectiveWeight);
  }

  @Override
  public HessianOperator hessianOperator(double[] x, double objectiveWeight, double[] multipliers) {
    HessianOperator operator = inner.hessianOperator(Arrays.copyOf(x, n), 0, multipliers);
    double[] curved = new double[n];
    return (vector, product) -> {
      operator.multiply(own(vector), curved);
      System.arraycopy(curved, 0, product, 0, n);
      for (int j = n; j < n + giving; j++) {
        product[j] = objectiveWeight * vector[j];
      }
    };
  }

  @Override
  public Optional<String> nonFinitePart(double[] x) {
    return inner.nonFinitePart(own(x));
  }

  @Override
  public void requireFresh(double[] x) {
    inner.requireFresh(own(x));
  }
}
