package dev.karush.internal.report;

import dev.karush.internal.flat.Evaluator;
import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.Task;
import java.util.ArrayList;
import java.util.List;

/**
 * Names what conflicts at a minimum of the violation. There the rows and bounds that carry a force
 * balance one another, so each has a part in the conflict; the others could be dropped unnoticed.
 */
public final class Conflict {
  /** A force below this share of the largest is taken for a method's inaccuracy. */
  private static final double SHARE = 1e-4;

  private Conflict() {}

  /**
   * The sentences that open the message.
   *
   * @param at the minimum, with slopes, and each row's weighted violation as its multiplier
   * @param conclusive whether the minimum is known to be global
   */
  public static String describe(Task task, Iterate at, int userRowCount, boolean conclusive) {
    Evaluator functions = task.functions();
    int worst = 0;
    for (int i = 1; i < userRowCount; i++) {
      worst = miss(at, i) > miss(at, worst) ? i : worst;
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < userRowCount; i++) {
      if (miss(at, i) >= SHARE * miss(at, worst)) {
        names.add(functions.rowName(i));
      } else {
        at.multipliers[i] = 0;
      }
    }
    addBounds(task, at, names);
    String verb =
        switch (names.size()) {
          case 1 -> " cannot hold";
          case 2 -> " cannot both hold";
          default -> " cannot all hold";
        };
    return Text.list(names)
        + verb
        + (conclusive ? "" : " near here, though another start may do better")
        + ". The closest point misses "
        + functions.rowName(worst)
        + " by "
        + Text.number(Math.abs(at.rows[worst]));
  }

  /** A row's violation in its own scale. */
  private static double miss(Iterate at, int row) {
    return Math.sqrt(Math.abs(at.multipliers[row] * at.rows[row]));
  }

  private static void addBounds(Task task, Iterate at, List<String> names) {
    Pattern jacobian = task.functions().jacobianPattern();
    double[] net = new double[at.x.length];
    double[] gross = new double[at.x.length];
    double violation = 0;
    for (int i = 0; i < at.rows.length; i++) {
      violation += Math.abs(at.multipliers[i] * at.rows[i]);
      for (int k = jacobian.starts()[i]; k < jacobian.starts()[i + 1]; k++) {
        net[jacobian.indices()[k]] += at.multipliers[i] * at.jacobian[k];
        gross[jacobian.indices()[k]] += Math.abs(at.multipliers[i] * at.jacobian[k]);
      }
    }
    for (int j = 0; j < net.length; j++) {
      double bound = net[j] > 0 ? task.lower()[j] : task.upper()[j];
      double room = Math.abs(at.x[j] - bound);
      boolean touches = room <= SHARE * Math.abs(bound) || room * gross[j] <= SHARE * violation;
      boolean matters =
          bound == 0 || gross[j] * Math.abs(bound) > SHARE * SHARE * violation || room == 0;
      if (Double.isFinite(bound) && touches && matters && Math.abs(net[j]) > SHARE * gross[j]) {
        String relation = task.lower()[j] == task.upper()[j] ? " = " : net[j] > 0 ? " >= " : " <= ";
        names.add("the bound " + task.functions().variableName(j) + relation + Text.number(bound));
      }
    }
  }
}
