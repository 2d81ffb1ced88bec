package dev.karush.internal.method.interior;

import java.util.Arrays;

/** Pairs of a violation and a value. A new point must beat each pair in one or the other. */
final class Filter {
  private double[] pairs = new double[16];
  private int end;

  void clear() {
    end = 0;
  }

  boolean accepts(double violation, double value) {
    for (int p = 0; p < end; p += 2) {
      if (violation >= pairs[p] && value >= pairs[p + 1]) {
        return false;
      }
    }
    return true;
  }

  void add(double violation, double value) {
    int kept = 0;
    for (int p = 0; p < end; p += 2) {
      if (pairs[p] < violation || pairs[p + 1] < value) {
        pairs[kept++] = pairs[p];
        pairs[kept++] = pairs[p + 1];
      }
    }
    if (kept == pairs.length) {
      pairs = Arrays.copyOf(pairs, 2 * kept);
    }
    pairs[kept] = violation;
    pairs[kept + 1] = value;
    end = kept + 2;
  }
}
