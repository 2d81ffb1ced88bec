package dev.karush.internal.eval.block;

import dev.karush.internal.flat.Heap;

/** How much the heap can take, so that too large a job is refused before it is allocated. */
public final class Capacity {
  /** An entry's value and index, and its share of the arrays that sort it into place. */
  private static final int BYTES_PER_ENTRY = 24;

  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private Capacity() {}

  /** The most entries that a sparse matrix may have. */
  public static int entries() {
    return (int) Math.min(LONGEST_ARRAY, Heap.budgetInBytes() / BYTES_PER_ENTRY);
  }

  /** Returns a count of entries, having checked that they fit. */
  public static int require(long entries, String matrix, String owner) {
    if (entries > entries()) {
      throw exceeded(matrix, owner);
    }
    return (int) entries;
  }

  /** The refusal of a matrix with more than {@link #entries} entries. */
  public static IllegalArgumentException exceeded(String matrix, String owner) {
    return new IllegalArgumentException(
        "The "
            + matrix
            + " of "
            + owner
            + " needs more than "
            + entries()
            + " entries, which is all that this heap can hold. Raise -Xmx, or give a sum that many"
            + " terms share a variable of its own.");
  }

  /** The next length for an array that must hold {@code needed} elements. */
  public static int grown(int length, int needed) {
    return (int) Math.max(needed, Math.min(LONGEST_ARRAY, length + (length >> 1) + 16L));
  }
}
