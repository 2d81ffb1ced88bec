package dev.karush.internal.eval.block;

import dev.karush.internal.flat.Pattern;

/** Sorts entries, given in any order and with repeats, into a pattern in linear time. */
public final class PatternBuilder {
  private static final int DEAD = -1;

  private final IntList lines = new IntList();
  private final IntList indices = new IntList();
  private int lowest = Integer.MAX_VALUE;
  private int highest;
  private int dead;

  /** Makes room for this many more entries. */
  public void reserve(int count) {
    lines.reserve(count);
    indices.reserve(count);
  }

  public void add(int line, int index) {
    lines.add(line);
    indices.add(index);
    lowest = Math.min(lowest, index);
    highest = Math.max(highest, index);
  }

  /** Adds an entry of a symmetric matrix to its lower triangle. */
  public void addSymmetric(int a, int b) {
    add(Math.min(a, b), Math.max(a, b));
  }

  public void addAll(Pattern pattern) {
    reserve(pattern.size());
    for (int line = 0; line < pattern.lineCount(); line++) {
      for (int p = pattern.starts()[line]; p < pattern.starts()[line + 1]; p++) {
        add(line, pattern.indices()[p]);
      }
    }
  }

  /** Adds an entry that takes its turn among the slots but has no place in the pattern. */
  public void addDead() {
    lines.add(DEAD);
    indices.add(DEAD);
    dead++;
  }

  /** The number of entries added, repeats and dead ones included. */
  public int size() {
    return lines.size();
  }

  public Placement build(int lineCount) {
    int[] line = lines.array();
    int[] index = indices.array();
    int[] slots = new int[size()];
    int[] starts = new int[lineCount + 1];
    int[] latest = new int[lineCount];
    // Met in the order of their indices, a line's entries ascend and its repeats are neighbours.
    for (int k : liveByIndex()) {
      if (starts[line[k] + 1] == 0 || latest[line[k]] != index[k]) {
        latest[line[k]] = index[k];
        starts[line[k] + 1]++;
      }
      slots[k] = starts[line[k] + 1] - 1;
    }
    accumulate(starts);
    int[] sorted = new int[starts[lineCount]];
    for (int k = 0; k < slots.length; k++) {
      if (line[k] == DEAD) {
        slots[k] = sorted.length;
      } else {
        slots[k] += starts[line[k]];
        sorted[slots[k]] = index[k];
      }
    }
    return new Placement(new Pattern(starts, sorted), slots, dead > 0);
  }

  private int[] liveByIndex() {
    int[] order = new int[size() - dead];
    if (order.length == 0) {
      return order;
    }
    int[] index = indices.array();
    int[] next = new int[highest - lowest + 2];
    for (int k = 0; k < size(); k++) {
      if (index[k] != DEAD) {
        next[index[k] - lowest + 1]++;
      }
    }
    accumulate(next);
    for (int k = 0; k < size(); k++) {
      if (index[k] != DEAD) {
        order[next[index[k] - lowest]++] = k;
      }
    }
    return order;
  }

  /** Turns counts into running totals. */
  static void accumulate(int[] counts) {
    for (int k = 1; k < counts.length; k++) {
      counts[k] += counts[k - 1];
    }
  }
}
