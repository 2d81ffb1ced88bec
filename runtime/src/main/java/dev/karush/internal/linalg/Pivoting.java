package dev.karush.internal.linalg;

/**
 * Chooses the pivots of a front. Where a column's largest entry lies in a line that may itself be a
 * pivot, the rule is Bunch and Kaufman's. Elsewhere it is Duff and Reid's threshold test, and a
 * column that fails it is left for the parent front.
 */
final class Pivoting {
  /** Bunch and Kaufman's (1 + √17) / 8, which minimises the bound on growth. */
  static final double BUNCH_KAUFMAN = 0.6403882032022076;

  /** The customary threshold for sparse pivoting. */
  static final double STRICT = 0.01;

  private static final double FIRM = 1e-4;

  private static final int TOLERATED_DELAYS = 4;

  private final Front front;
  private final Elimination elimination;
  private final Rounding rounding;
  private double threshold;

  Pivoting(Front front, Elimination elimination, Rounding rounding) {
    this.front = front;
    this.elimination = elimination;
    this.rounding = rounding;
  }

  /** Eliminates what it stably can of the first {@code summed} lines, and returns how many. */
  int eliminate(int summed, double pivotThreshold) {
    // Rejecting a pivot is cheap only in a small front.
    boolean small = front.size() <= Elimination.SMALL_FRONT;
    threshold = Math.max(small ? STRICT : FIRM, pivotThreshold);
    int done = eliminateFrom(0, summed);
    if (done < summed && pivotThreshold < threshold) {
      // A weak pivot costs accuracy, so it is taken only to avoid a delay.
      threshold = pivotThreshold;
      done = eliminateFrom(done, summed);
    }
    int border = front.size() - summed;
    if (border > 0 && summed - done > border + TOLERATED_DELAYS) {
      detachFromBorder(done, summed);
      done = eliminateFrom(done, summed);
    }
    return done;
  }

  /**
   * Lines are delayed for their entries in the border, but no more of them than the border has
   * lines can be independent there. Clearing those entries from the rest lets them be pivots now.
   * Else nearly dependent constraints would pile up in every front on the way to the root.
   */
  private void detachFromBorder(int first, int summed) {
    double[][] columns = front.columns();
    int last = summed - 1;
    for (int c = summed; c < front.size(); c++) {
      int largest = last;
      for (int i = first; i < last; i++) {
        largest = Math.abs(columns[i][c]) > Math.abs(columns[largest][c]) ? i : largest;
      }
      if (columns[largest][c] != 0) {
        front.swap(first, largest, last);
        elimination.shear(first, last--, c);
      }
    }
  }

  private int eliminateFrom(int first, int summed) {
    int done = first;
    int window = first;
    while (window < summed) {
      window = elimination.openPanel(window, summed);
      int candidate = done;
      int failures = 0;
      while (failures < window - done) {
        int taken = tryPivot(done, candidate, window);
        done += taken;
        failures = taken == 0 ? failures + 1 : 0;
        candidate = Math.max(done, candidate + 1);
        if (candidate >= window) {
          candidate = done;
        }
      }
      elimination.closePanel();
    }
    return done;
  }

  /** Returns the size of the pivot that line j led to, with lines k up to window to choose from. */
  private int tryPivot(int k, int j, int window) {
    double diagonal = significantDiagonal(j);
    double largest = front.largestInLine(j, k, j);
    if (diagonal > 0 && diagonal >= threshold * largest) {
      return single(k, j);
    }
    if (diagonal == 0 && isNoise(k, j, largest)) {
      front.swap(k, k, j);
      elimination.zero(k);
      return 1;
    }
    int partner = -1;
    double link = 0;
    for (int i = k; i < window; i++) {
      if (i != j && Math.abs(front.entry(i, j)) > link) {
        link = Math.abs(front.entry(i, j));
        partner = i;
      }
    }
    if (partner < 0) {
      return 0;
    }
    double beside = front.largestInLine(partner, k, j);
    double partnerLargest = Math.max(beside, link);
    if (link == largest && diagonal / link * partnerLargest >= threshold * link) {
      return single(k, j);
    }
    if (significantDiagonal(partner) >= threshold * partnerLargest) {
      return single(k, partner);
    }
    if (link == largest || isStablePair(j, partner, largest, beside)) {
      front.swap(k, k, Math.min(j, partner));
      front.swap(k, k + 1, Math.max(j, partner));
      elimination.pair(k);
      return 2;
    }
    return 0;
  }

  private int single(int k, int j) {
    front.swap(k, k, j);
    elimination.single(k);
    return 1;
  }

  private double significantDiagonal(int j) {
    double diagonal = Math.abs(front.columns()[j][j]);
    return diagonal > rounding.diagonalError(front.nodes()[j]) ? diagonal : 0;
  }

  /** Whether all of line j is rounding error. An overflow counts too, so that pivoting ends. */
  private boolean isNoise(int k, int j, double largest) {
    if (largest == 0 || largest == Double.POSITIVE_INFINITY) {
      return true;
    }
    int[] nodes = front.nodes();
    double level = rounding.lineError(nodes[j]);
    for (int i = k; i < front.size(); i++) {
      double entry = front.entry(i, j);
      if (i != j && entry * entry > level * rounding.lineError(nodes[i])) {
        return false;
      }
    }
    return true;
  }

  /** Whether the 2×2 pivot on lines i and j keeps the entries of L below 1 / threshold. */
  private boolean isStablePair(int i, int j, double besideI, double besideJ) {
    double a = front.entry(i, i);
    double b = Math.abs(front.entry(i, j));
    double c = front.entry(j, j);
    double determinant = Math.abs(a * c - b * b);
    return determinant > 0.5 * b * b
        && threshold * (Math.abs(c) * besideI + b * besideJ) <= determinant
        && threshold * (b * besideI + Math.abs(a) * besideJ) <= determinant;
  }
}
