package dev.karush.internal.method.interior;

import java.util.Arrays;

/**
 * The barrier parameter μ, and the Newton step for it. While the iterates make progress, μ is
 * chosen afresh for each step by Mehrotra's predictor and corrector. Otherwise it is held until its
 * barrier problem is nearly solved, which guarantees convergence (Nocedal, Wächter and Waltz 2009).
 */
final class Barrier {
  private static final double SMALLEST = 1e-20;

  /** κ_ε: a barrier problem is solved once its error is at most this times μ. */
  private static final double ERROR_FACTOR = 10;

  /** κ_μ and θ_μ: a held μ then shrinks by this factor or to this power. */
  private static final double SHRINK_FACTOR = 0.2;

  private static final double SHRINK_POWER = 1.5;

  /** τ_min, and a cap on τ that leaves a gap some digits. */
  private static final double LEAST_FRACTION = 0.99;

  private static final double GREATEST_FRACTION = 1 - 1e-8;

  /** A held μ starts at this share of the mean gap·dual. */
  private static final double HELD_SHARE = 0.8;

  private static final double PROGRESS_MARGIN = 1e-5;

  /** A free μ stays below this times its first value. */
  private static final double GREATEST_RISE = 1e3;

  /** The least share of the mean gap·dual that a free μ may be, until the mean is smaller still. */
  private static final double LEAST_CENTRING = 1e-4;

  /** A predictor shorter than this says little of the full step, so its correction is damped. */
  private static final double TRUSTED_LENGTH = 0.1;

  /** Below this violation, a corrected step must descend on φ. */
  private static final double SMALL_VIOLATION = 1e-4;

  private final NewtonSystem newton;
  private final Acceptance acceptance;
  private final boolean adaptive;
  private final Filter progress = new Filter();
  private final double[] targets;
  private final Step step;
  private final double largest;
  private double mu;
  private boolean held;

  Barrier(double mu, FilterSearch search, NewtonSystem newton) {
    PrimalDual start = search.current();
    this.mu = mu;
    this.newton = newton;
    acceptance = search.acceptance();
    adaptive = !start.problem.isRestoration() && start.gaps.length > 0;
    held = !adaptive;
    largest = GREATEST_RISE * Math.max(mu, start.meanProduct());
    targets = new double[start.gaps.length];
    step = new Step(start.problem);
  }

  double mu() {
    return mu;
  }

  /** What the last step aimed at for each gap·dual. */
  double[] targets() {
    return targets;
  }

  /** τ, the most of itself that a gap or a dual may lose in one step. */
  double boundaryFraction() {
    return Math.min(GREATEST_FRACTION, Math.max(LEAST_FRACTION, 1 - mu));
  }

  /** Decides at a new point whether μ is free or held, and shrinks a held one that is solved. */
  void update(PrimalDual point) {
    if (held && point.error(mu) > ERROR_FACTOR * mu) {
      return;
    }
    if (adaptive && madeProgress(point)) {
      held = false;
    } else if (!held) {
      hold(point);
    } else {
      boolean shrunk = shrink();
      while (shrunk && point.error(mu) <= ERROR_FACTOR * mu) {
        shrunk = shrink();
      }
    }
  }

  private boolean madeProgress(PrimalDual point) {
    double objective = point.iterate.objective;
    if (!progress.accepts(point.violation, objective)) {
      return false;
    }
    double margin = PROGRESS_MARGIN * Math.min(1, point.violation);
    progress.add(point.violation - margin, objective - margin);
    return true;
  }

  /** Stops choosing μ afresh. False if it was held already. */
  boolean hold(PrimalDual point) {
    if (held) {
      return false;
    }
    held = true;
    set(HELD_SHARE * point.meanProduct());
    return true;
  }

  /** Goes on to the next barrier problem. False if there is none. */
  boolean shrink() {
    if (mu <= SMALLEST) {
      return false;
    }
    set(Math.min(SHRINK_FACTOR * mu, Math.pow(mu, SHRINK_POWER)));
    return true;
  }

  private void set(double value) {
    mu = Math.max(SMALLEST, Math.min(largest, value));
    if (targets.length > 0) {
      acceptance.forget();
    }
  }

  /** The step from a point at which the Newton system is factored. */
  Step stepFrom(PrimalDual point) {
    if (!held && predictAndCorrect(point)) {
      return step;
    }
    Arrays.fill(targets, mu);
    newton.solve(point, mu, targets, point.residuals, step);
    return step;
  }

  /** Sets μ by how far a step towards μ = 0 gets. False if the corrected step is of no use. */
  private boolean predictAndCorrect(PrimalDual point) {
    Arrays.fill(targets, 0);
    newton.solve(point, 0, targets, point.residuals, step);
    double primal = step.primalLength(1);
    double dual = step.dualLength(1);
    double predicted = 0;
    for (int k = 0; k < targets.length; k++) {
      predicted +=
          (point.gaps[k] + primal * step.gaps[k]) * (point.duals[k] + dual * step.duals[k]);
    }
    double mean = point.meanProduct();
    double ratio = Math.min(1, predicted / targets.length / mean);
    if (Double.isNaN(ratio)) {
      return false;
    }
    set(mean * Math.max(Math.min(LEAST_CENTRING, mean), ratio * ratio * ratio));
    double reach = Math.min(primal, dual);
    double weight = Math.min(1, reach / TRUSTED_LENGTH);
    for (int k = 0; k < targets.length; k++) {
      targets[k] = mu - weight * step.gaps[k] * step.duals[k];
    }
    newton.solve(point, mu, targets, point.residuals, step);
    return Math.min(step.primalLength(1), step.dualLength(1)) >= reach / 2
        && (point.violation > SMALL_VIOLATION || point.problem.slope(point, step, mu) < 0);
  }
}
