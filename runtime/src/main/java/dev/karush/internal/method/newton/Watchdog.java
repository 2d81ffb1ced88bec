package dev.karush.internal.method.newton;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;
import dev.karush.internal.flat.Vectors;

/**
 * In a narrow, bent valley a line search crawls, while full Newton steps leave the floor and land
 * on it again much farther on. This tries a few of them, and keeps the result only if it is lower
 * (Chamberlain, Powell, Lemaréchal and Pedersen 1982).
 */
final class Watchdog {
  /** The shortened steps that show a crawl. Their number doubles after each failed leap. */
  private static final int PATIENCE = 8;

  private static final int MOST_STEPS = 4;

  private final Task task;
  private final NewtonDirection newton;
  private final Iterate trial;
  private final double[] direction;
  private int patience = PATIENCE;
  private int shortened;

  Watchdog(Task task, NewtonDirection newton) {
    this.task = task;
    this.newton = newton;
    trial = new Iterate(task);
    direction = new double[task.variableCount()];
  }

  /** Notes the share of a direction that the line search accepted. */
  void accepted(double step) {
    shortened += step < 1 ? 1 : 0;
  }

  /** Moves the iterate by full steps, the first of them given, if that is due and gains. */
  boolean leaps(Iterate current, double[] first) {
    if (shortened < patience) {
      return false;
    }

    Vectors.copy(current.x, trial.x);
    Vectors.copy(first, direction);
    for (int step = 1; step <= MOST_STEPS; step++) {
      Vectors.addScaled(1, direction, trial.x);
      task.project(trial.x);
      if (!trial.differentiate()) {
        break;
      }
      if (trial.objective < current.objective) {
        current.copyFrom(trial);
        return true;
      }
      if (step == MOST_STEPS || !newton.find(trial, direction)) {
        break;
      }
    }
    shortened = 0;
    patience = Math.min(2 * patience, 8 * PATIENCE);
    return false;
  }
}
