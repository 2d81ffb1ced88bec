package dev.karush.internal.run;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;
import dev.karush.spi.Fact;
import java.util.Optional;

/** Other starts than the user's: where the model gives no number there, or no method succeeds. */
final class Starts {
  /** The distances tried, relative to each variable's size, nearest and likeliest first. */
  private static final double[] DISTANCES = {
    1e-2, 0.1, 1, 3, 1e-4, 10, 100, 1e-8, 1e3, 1e4, 1e6, 1e9
  };

  private static final double[] SHRINKAGES = {0.5, 0.1, 1e-2, 1e-4, 1e-8, -1};
  private static final int RANDOM_TRIES = 12;

  private final Stage stage;
  private final Task task;

  Starts(Stage stage) {
    this.stage = stage;
    task = stage.task;
  }

  /** A point where the model gives numbers, as near to x as a short search can find. */
  Optional<double[]> evaluableNear(double[] x) {
    if (isEvaluable(x)) {
      return Optional.of(x);
    }
    for (double distance : DISTANCES) {
      // Domains are mostly bounded on one side, so moving every variable one way often suffices.
      for (int attempt = -2; attempt < RANDOM_TRIES; attempt++) {
        double[] trial =
            attempt < 0 ? shifted(x, attempt == -2 ? distance : -distance) : scattered(x, distance);
        if (isEvaluable(trial)) {
          return Optional.of(trial);
        }
      }
      Optional<double[]> other = distance == 1 ? towardsCentre(x) : Optional.empty();
      if (other.isPresent()) {
        return other;
      }
    }
    return Optional.empty();
  }

  /** Tries smaller values, against overflow, and values that are all alike and positive. */
  private Optional<double[]> towardsCentre(double[] x) {
    double[] trial = new double[x.length];
    for (double share : SHRINKAGES) {
      for (int alike = 0; alike < 2; alike++) {
        for (int j = 0; j < x.length; j++) {
          trial[j] = inside(j, share * (alike == 0 ? x[j] : 1), Math.abs(share));
        }
        if (isEvaluable(trial)) {
          return Optional.of(trial);
        }
      }
    }
    return Optional.empty();
  }

  private double[] shifted(double[] x, double distance) {
    double[] trial = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      trial[j] = inside(j, x[j] + distance * size(j, x[j]), Math.abs(distance));
    }
    return trial;
  }

  /** A random point at about a relative distance from x. */
  double[] scattered(double[] x, double distance) {
    double[] trial = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double move = distance * stage.session.random.nextDouble(-1, 1);
      trial[j] = inside(j, x[j] + move * size(j, x[j]), Math.abs(move));
    }
    return trial;
  }

  private double size(int j, double value) {
    return Math.min(value == 0 ? 1 : Math.abs(value), task.upper()[j] - task.lower()[j]);
  }

  /** A value within the bounds and off them, since poles and the ends of domains lie there. */
  private double inside(int j, double value, double distance) {
    double bound = task.clamp(j, value);
    if (bound > task.lower()[j] && bound < task.upper()[j]) {
      return bound;
    }
    double margin = distance / (1 + distance) * size(j, bound);
    return task.clamp(j, bound == task.lower()[j] ? bound + margin : bound - margin);
  }

  boolean isEvaluable(double[] x) {
    return stage.evaluate(x, false).hasValues();
  }

  /**
   * A point just off x if a slope there is not finite, as of √x at 0. From x itself, a method's
   * steps would start out vanishingly short.
   */
  double[] offSingularity(double[] x) {
    if (task.structure().anywhere(Fact.BLACK_BOX) || hasSlopes(x)) {
      return x;
    }
    double[] trial = scattered(x, DISTANCES[0]);
    for (int attempt = 0; attempt < RANDOM_TRIES && !hasSlopes(trial); attempt++) {
      trial =
          attempt < 2 ? shifted(x, (1 - 2 * attempt) * DISTANCES[0]) : scattered(x, DISTANCES[0]);
    }
    return hasSlopes(trial) ? trial : x;
  }

  private boolean hasSlopes(double[] x) {
    Iterate at = stage.evaluate(x, true);
    boolean finite = at.hasValues();
    for (int j = 0; j < x.length; j++) {
      finite &= Double.isFinite(at.gradient[j]) || task.lower()[j] == task.upper()[j];
    }
    return finite && Iterate.allFinite(at.jacobian);
  }
}
