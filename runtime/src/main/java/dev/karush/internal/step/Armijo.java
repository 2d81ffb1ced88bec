package dev.karush.internal.step;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;
import java.util.Arrays;

/** Backtracking to a sufficient decrease (Nocedal and Wright, algorithm 3.1; Bertsekas 1976). */
public final class Armijo extends LineSearch {
  public Armijo(Task task) {
    super(task);
  }

  @Override
  public boolean advance(Iterate current, double[] direction, double firstStep) {
    step = firstStep;
    for (int trials = 0; trials < MOST_TRIALS; trials++) {
      double predicted = place(current, direction);
      if (Arrays.equals(trial.x, current.x)) {
        return false;
      }
      double shortening = 0.5;
      if (predicted < 0 && trial.evaluate()) {
        boolean enough = decreasesEnough(current, predicted);
        boolean noisy = isLostInNoise(current, predicted);
        if ((enough || noisy) && trial.differentiate()) {
          if (enough || slopeHasFallen(current, predicted)) {
            current.copyFrom(trial);
            return true;
          }
          if (-predicted < Math.ulp(current.objective) && trials > 2) {
            return false;
          }
        }
        shortening = shorteningFor(predicted, trial.objective - current.objective);
      } else if (trials > 3) {
        shortening = 0.1;
      }
      step *= shortening;
    }
    return false;
  }
}
