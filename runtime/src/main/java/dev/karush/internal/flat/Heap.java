package dev.karush.internal.flat;

/**
 * What a solve may allocate. It depends on the heap's limit alone, so that plans are repeatable.
 */
public final class Heap {
  private Heap() {}

  /** The most that one method's matrices may take, which leaves the rest to the user. */
  public static long budgetInBytes() {
    return Runtime.getRuntime().maxMemory() / 2;
  }

  /** Whether this many doubles fit in the budget, and in one array. */
  public static boolean holdsDoubles(long count) {
    return count < Integer.MAX_VALUE - 8 && count <= budgetInBytes() / Double.BYTES;
  }
}
