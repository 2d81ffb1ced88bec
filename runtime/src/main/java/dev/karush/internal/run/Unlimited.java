package dev.karush.internal.run;

import dev.karush.internal.flat.Evaluator;
import dev.karush.internal.flat.Iterate;
import java.util.Arrays;

/**
 * Inequalities whose value is −∞, as where the data say "no limit". They hold, so methods see them
 * as slack and level, and the user gets the true value back.
 */
final class Unlimited {
  /** Any slack would do. This one is unlikely to be a row's own value, so it marks the row. */
  private static final double STAND_IN = -0x1.00005a3c96e17p0;

  private Unlimited() {}

  /** Replaces the infinite values. */
  static void hide(Evaluator functions, double[] rows) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] == Double.NEGATIVE_INFINITY && !functions.isEquality(i)) {
        rows[i] = STAND_IN;
      }
    }
  }

  /** Replaces the infinite values and their slopes. */
  static void hide(Evaluator functions, double[] rows, double[] jacobian) {
    hide(functions, rows);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] == STAND_IN) {
        int[] starts = functions.jacobianPattern().starts();
        Arrays.fill(jacobian, starts[i], starts[i + 1], 0);
      }
    }
  }

  /** Restores the infinite values, which no multiplier may weigh. */
  static void reveal(Iterate at) {
    for (int i = 0; i < at.rows.length; i++) {
      if (at.rows[i] == STAND_IN) {
        at.rows[i] = Double.NEGATIVE_INFINITY;
        at.multipliers[i] = 0;
      }
    }
  }
}
