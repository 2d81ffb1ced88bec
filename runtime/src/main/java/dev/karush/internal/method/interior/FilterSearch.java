package dev.karush.internal.method.interior;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Vectors;

/** The backtracking filter line search, with second-order corrections. It holds the point. */
final class FilterSearch {
  /** How a search ended. */
  enum Result {
    MOVED,
    /** The step was too small to change x, and only the duals have moved. */
    NEGLIGIBLE,
    FAILED
  }

  /** p_max and κ_soc: how many corrections to try, while each cuts θ by this factor. */
  private static final int MAX_CORRECTIONS = 4;

  private static final double CORRECTION_GAIN = 0.99;

  /** A step with no line search must cut the optimality error by this factor. */
  private static final double ERROR_GAIN = 0.9;

  private static final double NEGLIGIBLE_CHANGE = 10 * Math.ulp(1.0);

  private final BarrierProblem problem;
  private final NewtonSystem newton;
  private final Acceptance acceptance;
  private final Step corrected;
  private final double[] correctedResiduals;
  private PrimalDual current;
  private PrimalDual trial;
  private boolean trialHasSlopes;

  /** Whether the last search took its first trial, so that the next one probably will. */
  private boolean confident = true;

  FilterSearch(PrimalDual start, NewtonSystem newton) {
    this.newton = newton;
    problem = start.problem;
    current = start;
    trial = new PrimalDual(problem, new Iterate(problem.task));
    acceptance = new Acceptance(start.violation);
    corrected = new Step(problem);
    correctedResiduals = new double[start.residuals.length];
  }

  /** The last accepted point. It is overwritten by the search after next. */
  PrimalDual current() {
    return current;
  }

  Acceptance acceptance() {
    return acceptance;
  }

  Result advance(Step step, Barrier barrier) {
    double mu = barrier.mu();
    acceptance.startFrom(
        current.violation, problem.value(current, mu), problem.slope(current, step, mu));
    if (!Iterate.allFinite(step.x) || !Iterate.allFinite(step.gaps)) {
      return Result.FAILED;
    }
    double longest = step.primalLength(barrier.boundaryFraction());
    double change = relativeChange(step);
    if (change < NEGLIGIBLE_CHANGE && evaluate(step, longest, true)) {
      take(step, longest, barrier);
      return Result.NEGLIGIBLE;
    }
    double shortest = Math.max(acceptance.shortestLength(), NEGLIGIBLE_CHANGE / change);
    boolean evaluated = evaluate(step, longest, confident);
    confident = evaluated && tryToTake(step, longest, longest, barrier);
    if (confident || (evaluated && correct(longest, barrier))) {
      return Result.MOVED;
    }
    for (double length = longest / 2; length >= shortest; length /= 2) {
      if (evaluate(step, length, false) && tryToTake(step, length, length, barrier)) {
        return Result.MOVED;
      }
    }
    return reducesError(step, longest, barrier) ? Result.MOVED : Result.FAILED;
  }

  private double relativeChange(Step step) {
    double change = 0;
    for (int j = 0; j < step.x.length; j++) {
      change = Math.max(change, Math.abs(step.x[j]) / (1 + Math.abs(current.iterate.x[j])));
    }
    for (int k = problem.boundCount; k < step.gaps.length; k++) {
      change = Math.max(change, Math.abs(step.gaps[k]) / (1 + current.gaps[k]));
    }
    return change;
  }

  private boolean evaluate(Step step, double length, boolean withSlopes) {
    trial.placeAlong(current, step, length);
    trialHasSlopes = withSlopes;
    if (!(withSlopes ? trial.iterate.differentiate() : trial.iterate.evaluate())) {
      return false;
    }
    trial.measure();
    return true;
  }

  /** Moves to the trial point if it is acceptable for a Newton step of {@code judgedLength}. */
  private boolean tryToTake(Step step, double length, double judgedLength, Barrier barrier) {
    double value = problem.value(trial, barrier.mu());
    if (!acceptance.accepts(judgedLength, trial.violation, value)
        || !(trialHasSlopes || trial.iterate.differentiate())) {
      return false;
    }
    acceptance.record(judgedLength, value);
    take(step, length, barrier);
    return true;
  }

  /** Bends a rejected first trial back towards the constraints (steps ). */
  private boolean correct(double longest, Barrier barrier) {
    if (trial.violation < current.violation || trial.violation == 0) {
      return false;
    }
    Vectors.copy(current.residuals, correctedResiduals);
    double length = longest;
    for (int count = 0; count < MAX_CORRECTIONS; count++) {
      double violation = trial.violation;
      Vectors.scale(length, correctedResiduals);
      Vectors.addScaled(1, trial.residuals, correctedResiduals);
      newton.solve(current, barrier.mu(), barrier.targets(), correctedResiduals, corrected);
      length = corrected.primalLength(barrier.boundaryFraction());
      if (!Iterate.allFinite(corrected.x) || !evaluate(corrected, length, false)) {
        return false;
      }
      if (tryToTake(corrected, length, longest, barrier)) {
        return true;
      }
      if (trial.violation > CORRECTION_GAIN * violation) {
        return false;
      }
    }
    return false;
  }

  /**
   * Takes the longest step if it brings the optimality conditions nearer (section 3.3). Close to a
   * solution these still show progress that rounding hides in θ and φ.
   */
  private boolean reducesError(Step step, double longest, Barrier barrier) {
    double mu = barrier.mu();
    if (!evaluate(step, longest, true)) {
      return false;
    }
    trial.placeDuals(current, step, longest, step.dualLength(barrier.boundaryFraction()), mu);
    if (!(trial.error(mu) < ERROR_GAIN * current.error(mu))) {
      return false;
    }
    acceptance.forget();
    take(step, longest, barrier);
    return true;
  }

  private void take(Step step, double length, Barrier barrier) {
    double dualLength = step.dualLength(barrier.boundaryFraction());
    trial.placeDuals(current, step, length, dualLength, barrier.mu());
    PrimalDual former = current;
    current = trial;
    trial = former;
  }
}
