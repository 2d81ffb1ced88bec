package dev.karush.internal.run;

import dev.karush.Status;
import dev.karush.internal.flat.Vectors;
import dev.karush.internal.select.Plan;
import java.util.List;

/**
 * Looks beyond a point where a row's gradient vanishes, as that of x² = y² does where its branches
 * cross. Methods creep up to such a point while its multiplier grows without limit, and derivatives
 * there say nothing of the branches that lead on. So the search begins again on the far side.
 */
final class Crossing {
  /** A multiplier beyond this, in the user's units and in those of the start, has no limit. */
  private static final double HUGE = 1e8;

  /** How far beyond the point a search begins, as a share of the way there. */
  private static final double OVERSHOOT = 0.3;

  private Crossing() {}

  /** A better ending beyond the given one, or else that. */
  static Ending beyond(Ending ending, Stage stage, Plan plan, Candidate start) {
    if (!ending.isSolved() || !hasHugeMultiplier(ending.finding().point, stage, start)) {
      return ending;
    }
    var starts = new Starts(stage);
    double[] found = ending.finding().point.x;
    double[] aside = starts.scattered(start.x, 1);
    for (double[] x :
        List.of(
            moved(found, start.x, found),
            moved(found, start.x, aside),
            moved(found, aside, start.x))) {
      stage.task.project(x);
      if (starts.isEvaluable(x)) {
        Ending other = new Search(stage, plan, Candidate.at(x, stage.task.rowCount())).runBriefly();
        if (other.status() == Status.UNBOUNDED || isClearlyBetter(other, ending, stage, start)) {
          stage.session.story.add("The search went on from a point where a constraint is singular");
          return other;
        }
      }
    }
    return ending;
  }

  private static boolean isClearlyBetter(Ending other, Ending than, Stage stage, Candidate start) {
    return other.status() == Status.OPTIMAL
        && other.finding().objective < than.finding().objective
        && !hasHugeMultiplier(other.finding().point, stage, start);
  }

  private static double[] moved(double[] x, double[] from, double[] towards) {
    double[] moved = x.clone();
    Vectors.addScaled(OVERSHOOT, towards, moved);
    Vectors.addScaled(-OVERSHOOT, from, moved);
    return moved;
  }

  private static boolean hasHugeMultiplier(Candidate point, Stage stage, Candidate start) {
    if (!(Vectors.maxAbs(point.multipliers) > HUGE)) {
      return false;
    }
    Scales scales = stage.scalesAt(start, true);
    for (int i = 0; i < point.multipliers.length; i++) {
      if (Math.abs(point.multipliers[i]) * scales.rows[i] > HUGE * scales.objective) {
        return true;
      }
    }
    return false;
  }
}
