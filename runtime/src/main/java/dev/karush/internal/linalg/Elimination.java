package dev.karush.internal.linalg;

/**
 * Eliminates pivots from a front and stores their columns in the factor. A small front is updated
 * at once, nonzero by nonzero. In a large one only the panel from which pivots are being chosen is
 * kept current, and the rest receives the panel's updates together.
 */
final class Elimination {
  /** Below this size, vector loops spend longer starting than running. */
  static final int SMALL_FRONT = 40;

  private static final int PANEL = 16;

  /** Multiplications between polls: a few milliseconds' worth. */
  private static final long POLL_INTERVAL = 2_000_000;

  private final Front front;
  private final Factor factor;
  private final Runnable poll;
  private final Rounding rounding;
  private final PanelUpdate pending = new PanelUpdate();
  private int[] rows;
  private double[] weights;
  private double[] secondWeights;
  private boolean small;
  private int panelEnd;
  private long work;

  Elimination(Front front, Factor factor, Rounding rounding, Runnable poll) {
    this.front = front;
    this.factor = factor;
    this.poll = poll;
    this.rounding = rounding;
    rows = new int[front.capacity()];
    weights = new double[front.capacity()];
    secondWeights = new double[front.capacity()];
  }

  /** Extends the panel past its former end, and returns its new one. */
  int openPanel(int formerEnd, int summed) {
    if (rows.length < front.size()) {
      rows = new int[front.capacity()];
      weights = new double[front.capacity()];
      secondWeights = new double[front.capacity()];
    }
    small = front.size() <= SMALL_FRONT;
    panelEnd = small ? summed : Math.min(summed, formerEnd + PANEL);
    pending.clear();
    return panelEnd;
  }

  /** Brings the whole front up to date. */
  void closePanel() {
    int size = front.size();
    if (small) {
      count(4L * size * size);
      return;
    }
    double[][] columns = front.columns();
    for (int j = panelEnd; j < size; j++) {
      pending.applyTo(columns[j], j, size);
      count((long) PANEL * (size - j));
    }
  }

  private void count(long multiplications) {
    work += multiplications;
    if (work > POLL_INTERVAL) {
      work = 0;
      poll.run();
    }
  }

  void zero(int k) {
    factor.addZeroPivot(front.nodes()[k]);
  }

  /** Takes line k as a 1×1 pivot. */
  void single(int k) {
    int size = front.size();
    int[] nodes = front.nodes();
    double[][] columns = front.columns();
    double[] column = columns[k];
    double inverse = 1 / column[k];

    double pivotTerms = rounding.terms(nodes[k]);
    int start = factor.reserve(size - k);
    int[] storedNodes = factor.nodes();
    double[] stored = factor.values();
    int[] rows = this.rows;
    int count = 0;
    for (int i = k + 1; i < size; i++) {
      rows[count] = i;
      count += column[i] != 0 ? 1 : 0;
    }
    for (int a = 0; a < count; a++) {
      int i = rows[a];
      double weight = column[i];
      double multiplier = weight * inverse;
      storedNodes[start + a] = nodes[i];
      stored[start + a] = multiplier;
      rounding.add(nodes[i], Math.abs(multiplier * weight), multiplier * multiplier * pivotTerms);
      if (small) {
        for (int b = 0; b <= a; b++) {
          int j = rows[b];
          columns[j][i] -= multiplier * column[j];
        }
      }
    }
    factor.addColumn(nodes[k], start + count, inverse, 0);
    factor.countNegatives(inverse < 0 ? 1 : 0);
    if (!small) {
      for (int j = k + 1; j < panelEnd; j++) {
        PanelUpdate.subtract(columns[j], j, size, column, column[j] * inverse);
      }
      pending.addSingle(column, inverse);
    }
  }

  /** Takes lines k and k + 1 as a 2×2 pivot. */
  void pair(int k) {
    int size = front.size();
    int[] nodes = front.nodes();
    double[][] columns = front.columns();
    double[] left = columns[k];
    double[] right = columns[k + 1];
    // Dividing by the link first keeps the determinant from underflowing.
    double link = left[k + 1];
    double a = left[k] / link;
    double c = right[k + 1] / link;
    double determinant = a * c - 1;
    double coupling = -1 / (determinant * link);
    double first = -c * coupling;
    double second = -a * coupling;
    double leftTerms = rounding.terms(nodes[k]);
    double rightTerms = rounding.terms(nodes[k + 1]);
    int count = 0;
    for (int i = k + 2; i < size; i++) {
      if (left[i] != 0 || right[i] != 0) {
        double u = first * left[i] + coupling * right[i];
        double v = coupling * left[i] + second * right[i];
        rows[count] = i;
        weights[count] = u;
        secondWeights[count++] = v;
        double term = Math.abs(u * left[i]) + Math.abs(v * right[i]);
        rounding.add(nodes[i], term, term + u * u * leftTerms + v * v * rightTerms);
        rounding.addOffDiagonal(nodes[i], (u * u + v * v) * Math.abs(link));
      }
    }
    store(nodes[k], weights, count, first, 0);
    store(nodes[k + 1], secondWeights, count, second, coupling);
    factor.countNegatives(determinant < 0 ? 1 : left[k] < 0 ? 2 : 0);
    for (int p = 0; p < count; p++) {
      int j = rows[p];
      double[] target = columns[j];
      if (small) {
        for (int q = p; q < count; q++) {
          int i = rows[q];
          target[i] -= weights[p] * left[i] + secondWeights[p] * right[i];
        }
      } else if (j < panelEnd) {
        PanelUpdate.subtract(target, j, size, left, weights[p]);
        PanelUpdate.subtract(target, j, size, right, secondWeights[p]);
      }
    }
    if (!small) {
      pending.addPair(left, right, first, coupling, second);
    }
  }

  /**
   * Subtracts multiples of line r from lines {@code first} to r − 1, so that they no longer touch
   * line c. This congruence keeps the inertia, and is stored like a column with a pivot of 1.
   */
  void shear(int first, int r, int c) {
    int[] nodes = front.nodes();
    double[][] columns = front.columns();
    int count = 0;
    for (int i = first; i < r; i++) {
      if (columns[i][c] != 0) {
        double multiplier = columns[i][c] / columns[r][c];
        double square = multiplier * multiplier;
        double term = square * rounding.terms(nodes[r]) + Math.abs(multiplier * columns[i][r]);
        rounding.add(nodes[i], term, term);
        rounding.addOffDiagonal(nodes[i], Math.abs(columns[i][c]));
        front.subtractLine(first, i, multiplier, r);
        columns[i][c] = 0;
        rows[count] = i;
        weights[count++] = multiplier;
      }
    }
    store(nodes[r], weights, count, 1, 0);
    count((long) count * front.size());
  }

  private void store(int node, double[] multipliers, int count, double inverse, double coupling) {
    int end = factor.reserve(count);
    int[] storedNodes = factor.nodes();
    double[] stored = factor.values();
    int[] nodes = front.nodes();
    for (int p = 0; p < count; p++) {
      if (multipliers[p] != 0) {
        storedNodes[end] = nodes[rows[p]];
        stored[end++] = multipliers[p];
      }
    }
    factor.addColumn(node, end, inverse, coupling);
  }
}
