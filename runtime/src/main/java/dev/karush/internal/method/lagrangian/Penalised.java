package dev.karush.internal.method.lagrangian;

import dev.karush.internal.flat.Forwarding;
import dev.karush.internal.flat.HessianOperator;
import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.Structure;
import dev.karush.internal.flat.Task;
import dev.karush.internal.flat.Vectors;
import java.util.Arrays;
import java.util.Set;

/**
 * The augmented Lagrangian of Powell, Hestenes and Rockafellar, as a problem with no rows: f + Σ
 * (λ·g + ½ρ·g²), where an inequality's g is taken to be no less than −λ/ρ.
 */
final class Penalised extends Forwarding {
  private static final Pattern NO_ROWS = Pattern.empty(0);
  private static final Structure NOTHING_PROVED = new Structure(true, Set.of(), Set.of(), false);

  private final Penalty penalty;

  /** The last point differentiated, so that new multipliers there cost no evaluation. */
  private final Iterate latest;

  private final double[] trialRows;
  private final double[] curvedMultipliers;
  private final double[] curvedJacobian;

  Penalised(Task task, Iterate start, Penalty penalty) {
    super(task.functions());
    this.penalty = penalty;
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
    return inner.values(x, trialRows) + penalty.charge(trialRows);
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
    HessianOperator lagrangian = inner.hessianOperator(x, 1, curvedMultipliers);
    Pattern pattern = inner.jacobianPattern();
    double weight = penalty.weight();
    return (vector, product) -> {
      lagrangian.multiply(vector, product);
      for (int i = 0; i < curvedMultipliers.length; i++) {
        if (curvedMultipliers[i] > 0 || inner.isEquality(i)) {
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
  public int rowCount() {
    return 0;
  }

  @Override
  public Structure structure() {
    return NOTHING_PROVED;
  }

  @Override
  public Pattern jacobianPattern() {
    return NO_ROWS;
  }
}
