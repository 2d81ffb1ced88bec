package dev.karush.internal.method.direct;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;
import dev.karush.internal.method.Refusals;
import dev.karush.internal.method.Run;
import dev.karush.internal.method.Solver;
import dev.karush.internal.method.Stop;
import java.util.Optional;

/**
 * The simplex method of Nelder and Mead, with the coefficients of Gao and Han 2012 for its
 * dimension. A simplex can collapse away from a minimum (McKinnon 1998), above all against a bound,
 * so it is rebuilt until that gains nothing.
 */
public final class NelderMead implements Solver {
  /** The relative edges of the first simplex, and of a rebuilt one. */
  private static final double FIRST_EDGE = 0.25;

  private static final double LATER_EDGE = 0.01;

  @Override
  public String name() {
    return "nelder-mead";
  }

  @Override
  public Optional<String> refusal(Task task) {
    return Refusals.ofConstraints(task).or(() -> Refusals.ofLargeSquares(task, 1));
  }

  @Override
  public boolean usesDerivatives(Task task) {
    return false;
  }

  @Override
  public Stop solve(Task task, Iterate best, Run run) {
    if (!run.continuesFromValues(best)) {
      return Stop.asked(best);
    }
    // A large simplex can overshoot all descent along an axis, and then flatten against a bound.
    boolean small = run.isWarm();
    var simplex = new Simplex(task, best, small ? LATER_EDGE : FIRST_EDGE);
    double[] lastCollapse = best.x.clone();
    double lastValue = best.objective;
    do {
      if (simplex.hasCollapsed(run.tolerance())) {
        boolean gained = best.objective < lastValue - run.tolerance() * Math.abs(lastValue);
        if (small && (!gained || simplex.isNear(lastCollapse, 100 * run.tolerance()))) {
          return Stop.converged(best, "a fresh simplex found nothing better");
        }
        lastValue = best.objective;
        System.arraycopy(best.x, 0, lastCollapse, 0, lastCollapse.length);
        small = true;
        simplex = new Simplex(task, best, LATER_EDGE);
      }
      simplex.step();
      simplex.copyBestTo(best);
    } while (run.continuesFromValues(best));
    return Stop.asked(best);
  }
}
