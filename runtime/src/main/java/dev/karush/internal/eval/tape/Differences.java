package dev.karush.internal.eval.tape;

import dev.karush.internal.eval.block.DoubleList;
import java.util.ArrayList;
import java.util.List;

/**
 * Finite differences of a call that somebody else makes: {@link #next} sets the arguments for a
 * trial and {@link #accept} takes its results. Slopes take two trials an argument. Curvature takes
 * two more with a longer step, and two for each pair (one beside a bound).
 */
final class Differences {
  private enum Stage {
    SLOPES,
    DIAGONAL,
    MIXED,
    DONE
  }

  private final DoubleList arguments;
  private final List<Axis> axes = new ArrayList<>();

  /** By pair (i, j &lt; i), then by result. */
  private final DoubleList mixed = new DoubleList();

  private int count;
  private double[] base = {};
  private int baseStart;
  private int results;
  private boolean wantsCurvature;
  private Stage stage = Stage.DONE;

  /** The trial under way: its axis, the other axis of a pair, and which of the two steps. */
  private int i;

  private int j;
  private int step;

  Differences(DoubleList arguments) {
    this.arguments = arguments;
  }

  void clear() {
    count = 0;
    stage = Stage.DONE;
  }

  void addAxis(int node, int place) {
    if (count == axes.size()) {
      axes.add(new Axis());
    }
    axes.get(count++).set(node, place, arguments.get(place));
  }

  int axisCount() {
    return count;
  }

  Axis axis(int k) {
    return axes.get(k);
  }

  double mixed(int later, int earlier, int result) {
    return mixed.get((later * (later - 1) / 2 + earlier) * results + result);
  }

  /** Starts from the results of the unperturbed call. */
  void start(Room room, double[] base, int baseStart, int results, boolean wantsCurvature) {
    this.base = base;
    this.baseStart = baseStart;
    this.results = results;
    this.wantsCurvature = wantsCurvature;
    for (int k = 0; k < count; k++) {
      axes.get(k).prepare(room, results);
    }
    mixed.clear();
    stage = Stage.SLOPES;
    i = 0;
    step = 0;
  }

  /** Sets the arguments for another trial, if one is needed. */
  boolean next() {
    while (stage != Stage.DONE) {
      Axis axis = axes.get(i);
      if (stage != Stage.MIXED) {
        if (step == 1 || axis.chooseSteps(relativeStep())) {
          move(axis);
          return true;
        }
        axis.measured = false;
        finishAxis(axis);
      } else if (axis.measured && axes.get(j).measured) {
        move(axis);
        move(axes.get(j));
        return true;
      } else {
        for (int r = 0; r < results; r++) {
          mixed.add(axis.measured ? axes.get(j).unknown() : axis.unknown());
        }
        finishPair();
      }
    }
    return false;
  }

  private void move(Axis axis) {
    arguments.set(axis.place, axis.origin + axis.steps[step]);
  }

  void accept(double[] trial) {
    Axis axis = axes.get(i);
    arguments.set(axis.place, axis.origin);
    if (stage == Stage.MIXED) {
      acceptPair(axis, axes.get(j), trial);
    } else {
      acceptAxis(axis, trial);
    }
  }

  private void acceptAxis(Axis axis, double[] trial) {
    for (int r = 0; r < results; r++) {
      if (Double.isFinite(base[baseStart + r]) && !Double.isFinite(trial[r])) {
        axis.closeSideOf(step);
        step = 0;
        return;
      }
      axis.changes[step][r] = trial[r] - base[baseStart + r];
    }
    step = 1 - step;
    if (step == 0) {
      axis.measured = true;
      if (!axis.widen(relativeStep(), base, baseStart, results)) {
        finishAxis(axis);
      }
    }
  }

  /** The errors of the two opposite corners cancel to first order, so their mean is taken. */
  private void acceptPair(Axis a, Axis b, double[] trial) {
    arguments.set(b.place, b.origin);
    for (int r = 0; r < results; r++) {
      double change = trial[r] - base[baseStart + r] - a.changes[step][r] - b.changes[step][r];
      double estimate = change / a.steps[step] / b.steps[step];
      if (step == 0) {
        mixed.add(estimate);
      } else if (Double.isFinite(estimate)) {
        int slot = mixed.size() - results + r;
        double first = mixed.get(slot);
        mixed.set(slot, Double.isFinite(first) ? (first + estimate) / 2 : estimate);
      }
    }
    step = step == 0 && a.isCentral() && b.isCentral() ? 1 : 0;
    if (step == 0) {
      finishPair();
    }
  }

  private void finishAxis(Axis axis) {
    for (int r = 0; stage == Stage.SLOPES && r < results; r++) {
      axis.slopes[r] = axis.slope(r);
    }
    if (++i < count) {
      return;
    }
    if (stage == Stage.SLOPES) {
      stage = wantsCurvature ? Stage.DIAGONAL : Stage.DONE;
      i = 0;
    } else {
      stage = count > 1 ? Stage.MIXED : Stage.DONE;
      i = 1;
      j = 0;
    }
  }

  private void finishPair() {
    if (++j == i) {
      j = 0;
      stage = ++i < count ? Stage.MIXED : Stage.DONE;
    }
  }

  private double relativeStep() {
    return stage == Stage.SLOPES ? Axis.SLOPE_STEP : Axis.CURVATURE_STEP;
  }
}
