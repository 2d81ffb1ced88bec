package dev.karush.internal.eval.tape;

/** What a run is for. A shape is the places of derivatives, for which nothing is differenced. */
enum Demand {
  VALUES(0, false),
  SLOPE_SHAPE(1, false),
  SLOPES(1, true),
  CURVATURE_SHAPE(2, false),
  CURVATURE(2, true);

  final int order;
  final boolean differences;

  Demand(int order, boolean differences) {
    this.order = order;
    this.differences = differences;
  }

  /** Whether a run for this purpose also serves another. Without probes, slopes come free. */
  boolean covers(Demand other, boolean probed) {
    return probed
        ? order >= other.order && (differences || !other.differences)
        : Math.max(order, 1) >= other.order;
  }
}
