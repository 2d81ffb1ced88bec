package dev.karush.internal.eval.block;

import java.util.Arrays;

/**
 * Sums weights by index and gives them back from the highest index down, each in constant time. An
 * index that was added with weight zero is still given back. Three levels of bits say which indices
 * are present.
 */
public final class Accumulator {
  /** What {@link #pop} returns when nothing is left. */
  public static final int EMPTY = -1;

  private double[] weights = {};
  private long[] words = new long[1];
  private long[] groups = new long[1];
  private long[] regions = new long[1];

  /** No word above this one has a bit set. */
  private int cursor;

  private double popped;

  /** Makes room for the indices below {@code bound}. */
  public void allow(int bound) {
    if (bound > weights.length) {
      int length = Capacity.grown(weights.length, bound);
      weights = Arrays.copyOf(weights, length);
      words = Arrays.copyOf(words, (length >> 6) + 1);
      groups = Arrays.copyOf(groups, (length >> 12) + 1);
      regions = Arrays.copyOf(regions, (length >> 18) + 1);
    }
  }

  public void add(int index, double weight) {
    weights[index] += weight;
    int word = index >> 6;
    long bits = words[word];
    words[word] = bits | 1L << index;
    if (bits == 0) {
      groups[word >> 6] |= 1L << word;
      regions[word >> 12] |= 1L << (word >> 6);
      cursor = Math.max(cursor, word);
    }
  }

  /** Removes and returns the highest index. */
  public int pop() {
    if (words[cursor] == 0 && !lowerCursor()) {
      return EMPTY;
    }
    int index = cursor << 6 | highestBit(words[cursor]);
    words[cursor] ^= 1L << index;
    if (words[cursor] == 0) {
      int group = cursor >> 6;
      groups[group] ^= 1L << cursor;
      if (groups[group] == 0) {
        regions[group >> 6] ^= 1L << group;
      }
    }
    popped = weights[index];
    weights[index] = 0;
    return index;
  }

  /** The weight of the index that was popped last. */
  public double weight() {
    return popped;
  }

  public void clear() {
    int index = pop();
    while (index != EMPTY) {
      index = pop();
    }
  }

  private boolean lowerCursor() {
    for (int region = cursor >> 12; region >= 0; region--) {
      if (regions[region] != 0) {
        int group = region << 6 | highestBit(regions[region]);
        cursor = group << 6 | highestBit(groups[group]);
        return true;
      }
    }
    cursor = 0;
    return false;
  }

  private static int highestBit(long bits) {
    return 63 - Long.numberOfLeadingZeros(bits);
  }
}
