package dev.karush.internal.method.lagrangian;

import dev.karush.internal.flat.Evaluator;
import dev.karush.internal.flat.HessianOperator;
import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Lifting;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.Structure;
import dev.karush.internal.flat.Task;
import dev.karush.internal.flat.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * The augmented Lagrangian of Powell, Hestenes and Rockafellar, as a problem with no rows: f + Σ
 * (λ·g + ½ρ·g²), where an inequality's g is taken to be no less than −λ/ρ.
 */
final class Penalised implements Evaluator {
  private static final Pattern NO_ROWS = new Pattern(new int[1], new int[0]);
  private static final Structure NOTHING_PROVED = new Structure(true, Set.of(), Set.of(), false);

  private final Evaluator functions;
  private final Penalty penalty;

  /** The last point differentiated, so that new multipliers there cost no evaluation. */
  private final Iterate latest;

  private final double[] trialRows;
  private final double[] curvedMultipliers;
  private final double[] curvedJacobian;

  Penalised(Task task, Iterate start, Penalty penalty) {
    this.penalty = penalty;
    functions = task.functions();
    latest = new Iterate(task);
    latest.copyFrom(start);
    trialRows = new double[task.rowCount()];
    curvedMultipliers = new double[task.rowCount()];
    curvedJacobian = new double[latest.jacobian.length];
  }

  /** The constrained problem at x, with the multipliers that the penalty implies there. */
  Iterate differentiatedAt(double[] x) {
    if (!Arrays.equals(x, latest.x)) {
      Vectors.copy(x, latest.x);
      latest.differentiate();
    }
    penalty.estimateMultipliers(latest.rows, latest.multipliers);
    return latest;
  }

  @Override
  public double values(double[] x, double[] rows) {
    return functions.values(x, trialRows) + penalty.charge(trialRows);
  }

  @Override
  public double firstOrder(double[] x, double[] rows, double[] gradient, double[] jacobian) {
    Iterate at = differentiatedAt(x);
    at.lagrangianGradient(gradient);
    // An idle row's slope does not reach the gradient, but the constrained problem needs it.
    return Iterate.allFinite(at.jacobian) ? at.objective + penalty.charge(at.rows) : Double.NaN;
  }

  /** The Lagrangian's Hessian, plus ρ·∇g∇gᵀ for each row that presses. */
  @Override
  public HessianOperator hessianOperator(double[] x, double objectiveWeight, double[] multipliers) {
    Iterate at = differentiatedAt(x);
    Vectors.copy(at.multipliers, curvedMultipliers);
    Vectors.copy(at.jacobian, curvedJacobian);
    HessianOperator lagrangian = functions.hessianOperator(x, 1, curvedMultipliers);
    Pattern pattern = functions.jacobianPattern();
    double weight = penalty.weight();
    return (vector, product) -> {
      lagrangian.multiply(vector, product);
      for (int i = 0; i < curvedMultipliers.length; i++) {
        if (curvedMultipliers[i] > 0 || functions.isEquality(i)) {
          pattern.addScaled(
              weight * pattern.dot(i, curvedJacobian, vector), i, curvedJacobian, product);
        }
      }
      Vectors.scale(objectiveWeight, product);
    };
  }

  @Override
  public boolean hessianFits(long entries) {
    return false;
  }

  @Override
  public Pattern hessianPattern() {
    throw neverFormed();
  }

  @Override
  public void hessian(double[] x, double objectiveWeight, double[] multipliers, double[] hessian) {
    throw neverFormed();
  }

  private static IllegalStateException neverFormed() {
    return new IllegalStateException("The augmented Lagrangian's Hessian has only products.");
  }

  @Override
  public int variableCount() {
    return functions.variableCount();
  }

  @Override
  public int rowCount() {
    return 0;
  }

  @Override
  public boolean isEquality(int row) {
    throw new IndexOutOfBoundsException(row);
  }

  @Override
  public boolean isLinear(int row) {
    throw new IndexOutOfBoundsException(row);
  }

  @Override
  public String rowName(int row) {
    throw new IndexOutOfBoundsException(row);
  }

  @Override
  public String variableName(int variable) {
    return functions.variableName(variable);
  }

  @Override
  public Structure structure() {
    return NOTHING_PROVED;
  }

  @Override
  public Pattern jacobianPattern() {
    return NO_ROWS;
  }

  @Override
  public Optional<Lifting> lift(double[] x) {
    return Optional.empty();
  }

  @Override
  public Optional<String> nonFinitePart(double[] x) {
    return functions.nonFinitePart(x);
  }

  @Override
  public void beforeEachDifference(Runnable meter) {
    functions.beforeEachDifference(meter);
  }

  @Override
  public void requireFresh(double[] x) {
    functions.requireFresh(x);
  }
}
