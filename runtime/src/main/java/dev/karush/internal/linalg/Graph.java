package dev.karush.internal.linalg;

import dev.karush.internal.flat.Pattern;
import java.util.Arrays;

/** The neighbours of each unknown of a symmetric matrix, in no order. */
final class Graph {
  private final int[] starts;
  private final int[] neighbours;

  private Graph(int[] starts, int[] neighbours) {
    this.starts = starts;
    this.neighbours = neighbours;
  }

  /** The graph of [A, Bᵀ; B, 0], given the lower triangle of A and the rows of B. */
  static Graph of(Pattern lower, Pattern rows) {
    int n = lower.lineCount();
    int size = n + rows.lineCount();
    int[] starts = new int[size + 1];
    count(lower, 0, starts);
    count(rows, n, starts);
    for (int i = 0; i < size; i++) {
      starts[i + 1] = Math.addExact(starts[i + 1], starts[i]);
    }
    int[] neighbours = new int[starts[size]];
    int[] next = Arrays.copyOf(starts, size);
    link(lower, 0, next, neighbours);
    link(rows, n, next, neighbours);
    return new Graph(starts, neighbours);
  }

  private static void count(Pattern block, int firstLine, int[] starts) {
    for (int line = 0; line < block.lineCount(); line++) {
      for (int p = block.starts()[line]; p < block.starts()[line + 1]; p++) {
        int i = block.indices()[p];
        if (i != firstLine + line) {
          starts[i + 1]++;
          starts[firstLine + line + 1]++;
        }
      }
    }
  }

  private static void link(Pattern block, int firstLine, int[] next, int[] neighbours) {
    for (int line = 0; line < block.lineCount(); line++) {
      for (int p = block.starts()[line]; p < block.starts()[line + 1]; p++) {
        int i = block.indices()[p];
        if (i != firstLine + line) {
          neighbours[next[i]++] = firstLine + line;
          neighbours[next[firstLine + line]++] = i;
        }
      }
    }
  }

  int size() {
    return starts.length - 1;
  }

  int degree(int node) {
    return starts[node + 1] - starts[node];
  }

  int[] starts() {
    return starts;
  }

  int[] neighbours() {
    return neighbours;
  }
}
