package dev.karush.internal.eval.tape;

/**
 * One argument that is being differenced: the two steps taken along it, and what they changed. The
 * steps lie on either side where there is room, and otherwise both on one side.
 */
final class Axis {
  /** Balance truncation against rounding: about ε^(1/3) for slopes and ε^(1/4) for curvature. */
  static final double SLOPE_STEP = 6e-6;

  static final double CURVATURE_STEP = 1.2e-4;

  /** How much a scale that proves too small is raised at a time. It is never raised past 1. */
  private static final double WIDENING = 100;

  final double[] steps = new double[2];

  /** For each step and each result, the change from the unperturbed call. */
  final double[][] changes = {{}, {}};

  double[] slopes = {};
  int node;

  /** The place of the argument among all those of the call. */
  int place;

  double origin;

  /** Whether the two steps were taken and gave numbers. */
  boolean measured;

  private double below;
  private double above;
  private double scale;
  private boolean metNonFinite;

  void set(int node, int place, double origin) {
    this.node = node;
    this.place = place;
    this.origin = origin;
    measured = false;
    metNonFinite = false;
  }

  void prepare(Room room, int results) {
    room.measure(node);
    below = room.below;
    above = room.above;
    scale = Math.max(Math.abs(origin), Math.min(1, room.typical));
    if (scale == 0) {
      scale = 1;
    }
    if (slopes.length < results) {
      slopes = new double[results];
      changes[0] = new double[results];
      changes[1] = new double[results];
    }
  }

  /** Chooses the steps, well inside the room so that rounding cannot cross a bound. */
  boolean chooseSteps(double relativeStep) {
    double h = relativeStep * scale;
    boolean central = Math.min(below, above) >= 2 * h;
    if (!central) {
      h = above >= below ? Math.min(h, above / 3) : -Math.min(h, below / 3);
    }
    steps[0] = (origin + h) - origin;
    steps[1] = (origin + (central ? -h : 2 * h)) - origin;
    return Double.isFinite(steps[1]) && steps[0] != 0 && steps[1] != 0 && steps[0] != steps[1];
  }

  boolean isCentral() {
    return steps[0] * steps[1] < 0;
  }

  /** Gives up the side of a step that gave no number. */
  void closeSideOf(int step) {
    metNonFinite = true;
    if (steps[step] > 0) {
      above = 0;
    } else {
      below = 0;
    }
  }

  /**
   * Raises the scale if no result has either moved or bent as it would on that scale, as happens
   * when a variable of ordinary size starts near zero.
   */
  boolean widen(double relativeStep, double[] base, int from, int results) {
    if (scale * WIDENING > 1 || Math.max(below, above) < relativeStep * scale * WIDENING) {
      return false;
    }
    double step = relativeStep / WIDENING;
    for (int r = 0; r < results; r++) {
      double size = Math.abs(base[from + r]);
      double bend = curvature(r) * steps[0] * steps[0];
      if (Math.abs(changes[0][r]) > step * size || Math.abs(bend) > step * step * size) {
        return false;
      }
    }
    scale *= WIDENING;
    return true;
  }

  /** The slope of the parabola through the three points. */
  double slope(int result) {
    if (!measured) {
      return unknown();
    }
    double near = changes[0][result] / steps[0];
    double far = changes[1][result] / steps[1];
    return (near * steps[1] - far * steps[0]) / (steps[1] - steps[0]);
  }

  double curvature(int result) {
    if (!measured) {
      return unknown();
    }
    double near = changes[0][result] / steps[0];
    double far = changes[1][result] / steps[1];
    return 2 * (near - far) / (steps[0] - steps[1]);
  }

  /** A derivative that could not be measured: zero if that is only for want of room. */
  double unknown() {
    return metNonFinite ? Double.NaN : 0;
  }
}
