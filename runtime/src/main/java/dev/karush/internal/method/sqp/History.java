package dev.karush.internal.method.sqp;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;

/** What the path so far says: whether it still gets anywhere, and where to go back to if not. */
final class History {
  /** How many iterations in turn may change nothing that matters. */
  private static final int MOST_IDLE = 10;

  private static final double OBJECTIVE_ROUNDING = 1e-14;

  /** A change of the violation by less than this share of it is no progress. */
  private static final double CREEP = 1e-4;

  private static final double VIOLATION_ROUNDING = 1e-14;
  private static final int MOST_RETREATS = 2;
  private static final double CAUTION = 0.2;

  private final Task task;
  private final Iterate leastViolated;
  private double leastViolation = Double.POSITIVE_INFINITY;
  private double markedObjective = Double.NaN;
  private double markedViolation = Double.NaN;
  private int idle;
  private int retreats;

  History(Task task, Iterate start) {
    this.task = task;
    leastViolated = new Iterate(task);
    showsProgress(start, false);
  }

  /** Notes an iterate. After an elastic step, only the violation counts. */
  boolean showsProgress(Iterate current, boolean elastic) {
    double violation = task.totalViolation(current.rows);
    if (violation <= leastViolation) {
      leastViolation = violation;
      leastViolated.copyFrom(current);
    }
    double objectiveChange = Math.abs(current.objective - markedObjective);
    boolean unchanged =
        Math.abs(violation - markedViolation) <= CREEP * violation + VIOLATION_ROUNDING
            && (elastic || objectiveChange <= OBJECTIVE_ROUNDING * Math.abs(current.objective));
    if (unchanged) {
      return ++idle < MOST_IDLE;
    }
    markedObjective = current.objective;
    markedViolation = violation;
    idle = 0;
    return true;
  }

  /**
   * At a minimum of the violation that an earlier point clearly beats, a long step has leapt into
   * the wrong valley. Sends the search back, and says whether it did.
   */
  boolean retreats(Iterate current, StepSearch search) {
    double violation = task.totalViolation(current.rows);
    if (retreats == MOST_RETREATS || !(leastViolation < violation / 2)) {
      return false;
    }
    retreats++;
    search.retreatTo(leastViolated, violation, Math.pow(CAUTION, retreats));
    return true;
  }
}
