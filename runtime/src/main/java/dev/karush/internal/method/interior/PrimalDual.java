package dev.karush.internal.method.interior;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.Vectors;
import java.util.Arrays;

/** A point of a {@link BarrierProblem}: an iterate, the positive gaps, and a dual for each. */
final class PrimalDual {
  /** κ_Σ: how far gap·dual may stray from μ. */
  private static final double DUAL_SPREAD = 1e10;

  /** Nearer than this to a bound, relatively, x no longer resolves its gap. */
  private static final double RESOLUTION = 1e-14;

  /** Below this residual, a lack of progress is blamed on rounding and not on the constraints. */
  private static final double NEARLY_FEASIBLE = 1e-10;

  /** Products of gaps within this factor of 1 can take another without overflow. */
  private static final double SAFE_PRODUCT = 1e100;

  /**
   * A slack becomes what its row leaves if that is at least this share of it. Without this, the
   * curvature of rows that are far from binding would count as violation and shorten the steps.
   */
  private static final double RESET_SHARE = 0.5;

  final BarrierProblem problem;
  final Iterate iterate;
  final double[] gaps;
  final double[] duals;

  /** The rows with their slacks. */
  final double[] residuals;

  /** Jᵀλ. */
  final double[] rowForces;

  /** θ, the sum of the residuals' magnitudes. */
  double violation;

  double logOfGaps;

  PrimalDual(BarrierProblem problem, Iterate iterate) {
    this.problem = problem;
    this.iterate = iterate;
    gaps = new double[problem.gapCount()];
    duals = new double[gaps.length];
    residuals = new double[iterate.rows.length];
    rowForces = new double[iterate.x.length];
  }

  /** Sets x and the gaps to those of another point plus part of a step. Evaluates nothing. */
  void placeAlong(PrimalDual from, Step step, double length) {
    double[] x = iterate.x;
    for (int j = 0; j < x.length; j++) {
      x[j] = problem.task.clamp(j, from.iterate.x[j] + length * step.x[j]);
    }
    for (int k = 0; k < gaps.length; k++) {
      gaps[k] = from.gaps[k] + length * step.gaps[k];
    }
    for (int k = 0; k < problem.boundCount; k++) {
      double bound = problem.bound(k);
      double actual = problem.signs[k] * (x[problem.owners[k]] - bound);
      if (actual > RESOLUTION * Math.abs(bound)) {
        gaps[k] = actual;
      }
    }
  }

  /** Derives the residuals, θ and the barrier term from the evaluated iterate. */
  void measure() {
    Vectors.copy(iterate.rows, residuals);
    for (int k = problem.boundCount; k < gaps.length; k++) {
      int row = problem.owners[k];
      if (!problem.isRestoration() && -residuals[row] > RESET_SHARE * gaps[k]) {
        gaps[k] = -residuals[row];
      }
      residuals[row] += problem.signs[k] * gaps[k];
    }
    double sum = 0;
    for (double residual : residuals) {
      sum += Math.abs(residual);
    }
    violation = sum;
    logOfGaps = sumOfLogs(gaps);
  }

  /** Takes one logarithm for each run of factors, not for each factor. */
  private static double sumOfLogs(double[] factors) {
    double sum = 0;
    double product = 1;
    for (double factor : factors) {
      product *= factor;
      if (product > SAFE_PRODUCT || product < 1 / SAFE_PRODUCT) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  /** Sets the duals and multipliers to those of another point plus parts of a step. */
  void placeDuals(PrimalDual from, Step step, double primalLength, double dualLength, double mu) {
    double[] multipliers = iterate.multipliers;
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = from.iterate.multipliers[i] + primalLength * step.multipliers[i];
    }
    for (int k = 0; k < gaps.length; k++) {
      double dual = from.duals[k] + dualLength * step.duals[k];
      double product = dual * gaps[k];
      if (product > DUAL_SPREAD * mu) {
        dual = DUAL_SPREAD * mu / gaps[k];
      } else if (product < mu / DUAL_SPREAD) {
        dual = mu / DUAL_SPREAD / gaps[k];
      }
      duals[k] = dual;
    }
    settleMultipliers();
  }

  /** Gives each inequality its slack's dual as multiplier, which is positive, and sets Jᵀλ. */
  void settleMultipliers() {
    double[] multipliers = iterate.multipliers;
    if (!problem.isRestoration()) {
      for (int k = problem.boundCount; k < gaps.length; k++) {
        multipliers[problem.owners[k]] = duals[k];
      }
    }
    Arrays.fill(rowForces, 0);
    Pattern pattern = problem.task.functions().jacobianPattern();
    for (int i = 0; i < multipliers.length; i++) {
      pattern.addScaled(multipliers[i], i, iterate.jacobian, rowForces);
    }
  }

  boolean isNearlyFeasible() {
    return Vectors.maxAbs(residuals) <= NEARLY_FEASIBLE;
  }

  /** The mean of gap·dual, or 0 if there are no gaps. */
  double meanProduct() {
    return Vectors.dot(gaps, duals) / Math.max(1, gaps.length);
  }

  /** E_μ, the error in the barrier problem's optimality conditions (equation 5). */
  double error(double mu) {
    double stationarity = 0;
    double centrality = 0;
    double dualSum = 0;
    for (int k = 0; k < gaps.length; k++) {
      centrality = Math.max(centrality, Math.abs(gaps[k] * duals[k] - mu));
      dualSum += duals[k];
    }
    for (int j = 0, k = 0; j < rowForces.length; j++) {
      double slope = problem.lagrangianSlope(this, j, mu);
      for (; k < problem.boundCount && problem.owners[k] == j; k++) {
        slope += problem.signs[k] * (problem.cost(k, mu) - duals[k]);
      }
      stationarity = Math.max(stationarity, Math.abs(slope));
    }
    for (int k = problem.boundCount; k < gaps.length; k++) {
      double force = problem.signs[k] * iterate.multipliers[problem.owners[k]];
      stationarity = Math.max(stationarity, Math.abs(problem.cost(k, mu) + force - duals[k]));
    }
    double multiplierSum = dualSum;
    for (double multiplier : iterate.multipliers) {
      multiplierSum += Math.abs(multiplier);
    }
    return Math.max(
        Vectors.maxAbs(residuals),
        Math.max(
            stationarity / dualScale(multiplierSum, gaps.length + residuals.length),
            centrality / dualScale(dualSum, gaps.length)));
  }

  /** Discounts errors where the mean multiplier is above s_max = 100. */
  private static double dualScale(double sum, int count) {
    return Math.max(1, sum / (100.0 * Math.max(1, count)));
  }
}
