package dev.karush.internal.flat;

import java.util.Arrays;

/**
 * The places of a sparse matrix's entries, line by line: those of line k are {@code starts[k]} up
 * to {@code starts[k + 1]}, with ascending, distinct {@code indices}. Nobody writes to the arrays.
 */
public final class Pattern {
  private final int[] starts;
  private final int[] indices;

  public Pattern(int[] starts, int[] indices) {
    this.starts = starts;
    this.indices = indices;
  }

  public int[] starts() {
    return starts;
  }

  public int[] indices() {
    return indices;
  }

  public int lineCount() {
    return starts.length - 1;
  }

  /** The number of entries. */
  public int size() {
    return starts[lineCount()];
  }

  /** Whether another pattern has its entries in the same places. */
  public boolean matches(Pattern other) {
    return Arrays.equals(starts, other.starts)
        && Arrays.equals(indices, 0, size(), other.indices, 0, other.size());
  }
}
