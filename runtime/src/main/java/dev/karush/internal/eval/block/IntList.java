package dev.karush.internal.eval.block;

import java.util.Arrays;

/** A growing array that keeps its storage when it is cleared. */
public final class IntList {
  private static final int[] NONE = {};

  private int[] elements = NONE;
  private int size;

  public void add(int element) {
    if (size == elements.length) {
      reserve(1);
    }
    elements[size++] = element;
  }

  public void addAll(int[] source, int count) {
    reserve(count);
    System.arraycopy(source, 0, elements, size, count);
    size += count;
  }

  /** Makes room for this many more elements. */
  public void reserve(int count) {
    if (count > elements.length - size) {
      elements = Arrays.copyOf(elements, Capacity.grown(elements.length, size + count));
    }
  }

  public int get(int position) {
    return elements[position];
  }

  public void set(int position, int element) {
    elements[position] = element;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  /** The storage itself, which may be longer than the list and is replaced when it grows. */
  public int[] array() {
    return elements;
  }
}
