package dev.karush.internal.linalg;

import java.util.Arrays;

/**
 * The multifrontal LDLᵀ factorisation (Duff and Reid 1983). Each front gathers its own columns and
 * what its children left on a stack, eliminates what it stably can, and leaves the rest there for
 * its parent. Storage grows only when delayed pivots take more room than ever before.
 */
final class Multifrontal {
  private static final int DELAYS_PER_FRONT = 16;

  private final SymmetricStructure structure;
  private final AssemblyTree tree;
  private final Factor factor;
  private final Front front;
  private final Elimination elimination;
  private final Rounding rounding;
  private final Pivoting pivoting;

  /** Each node's line in the current front. */
  private final int[] lines;

  /** The lower triangles of the waiting blocks. */
  private double[] stack;

  /** For each waiting block: its nodes, how many of them are delayed pivots, and its size. */
  private int[] labels;

  private int stackTop;
  private int labelTop;

  Multifrontal(SymmetricStructure structure, Runnable poll) {
    this.structure = structure;
    tree = structure.tree();
    int size = structure.size();
    factor = new Factor(size, Math.toIntExact(tree.factorEntries() + size));
    front = new Front(tree.largestFront());
    rounding = new Rounding(size);
    elimination = new Elimination(front, factor, rounding, poll);
    pivoting = new Pivoting(front, elimination, rounding);
    lines = new int[size];
    stack = new double[Math.toIntExact(tree.stackEntries())];
    labels = new int[0];
  }

  Factor factor() {
    return factor;
  }

  void factorise(ScaledMatrix matrix, double threshold) {
    factor.clear();
    rounding.clear();
    stackTop = 0;
    labelTop = 0;
    for (int f = 0; f < tree.frontCount(); f++) {
      int blocks = tree.childCounts()[f];
      int tolerated = 2 * (tree.pivotCount(f) + tree.borderSize(f)) + DELAYS_PER_FRONT;
      for (int batch = batch(blocks, tolerated); batch > 0; batch = batch(blocks, tolerated)) {
        int summed = layOut(f, batch, 0);
        complete(batch, summed, threshold);
        blocks -= batch - 1;
      }
      int summed = layOut(f, blocks, tree.pivotCount(f));
      addOwnColumns(f, matrix);
      complete(blocks, summed, threshold);
    }
  }

  /**
   * Many children may each delay a pivot, and together make a front huge. This returns how many of
   * the waiting blocks to reduce to one beforehand, or 0 if they all fit.
   */
  private int batch(int blocks, int tolerated) {
    int delayed = 0;
    for (int count = 1, top = labelTop; count < blocks; count++) {
      delayed += labels[top - 2];
      top -= labels[top - 1] + 2;
      if (delayed > tolerated && count > 1) {
        return count;
      }
    }
    return 0;
  }

  /**
   * Names the lines of a front: the first {@code own} of its pivots, those that the top blocks
   * delayed, and the rest. Returns the number of the first two kinds.
   */
  private int layOut(int f, int blocks, int own) {
    int summed = own;
    for (int block = 0, top = labelTop; block < blocks; block++) {
      summed += labels[top - 2];
      top -= labels[top - 1] + 2;
    }
    int delayedCount = summed - own;
    int pivots = tree.pivotCount(f);
    int border = tree.borderSize(f);
    front.reset(pivots + delayedCount + border);
    int[] nodes = front.nodes();
    for (int k = 0; k < pivots; k++) {
      nodes[k < own ? k : k + delayedCount] = tree.firstPivots()[f] + k;
    }
    for (int line = own, top = labelTop; line < summed; ) {
      int delayed = labels[top - 2];
      top -= labels[top - 1] + 2;
      System.arraycopy(labels, top, nodes, line, delayed);
      line += delayed;
    }
    System.arraycopy(tree.borders(), tree.borderStarts()[f], nodes, pivots + delayedCount, border);
    for (int k = 0; k < front.size(); k++) {
      lines[nodes[k]] = k;
    }
    return summed;
  }

  /** Adds the top blocks to the front, eliminates, and leaves the rest in their place. */
  private void complete(int blocks, int summed, double threshold) {
    for (int block = 0; block < blocks; block++) {
      addWaitingBlock();
    }
    int done = pivoting.eliminate(summed, threshold);
    if (front.size() > summed) {
      push(done, summed - done);
    } else {
      // A root always has a pivot, unless its entries have overflowed.
      for (int k = done; k < summed; k++) {
        elimination.zero(k);
      }
    }
  }

  private void addOwnColumns(int f, ScaledMatrix matrix) {
    int[] starts = structure.starts();
    int[] indices = structure.indices();
    double[] values = matrix.values();
    double[] scales = matrix.scales();
    int first = tree.firstPivots()[f];
    for (int j = first, last = tree.firstPivots()[f + 1]; j < last; j++) {
      double[] column = front.columns()[j - first];
      double scale = scales[j];
      double diagonal = matrix.scaledDiagonal(j);
      column[j - first] = diagonal;
      rounding.add(j, Math.abs(diagonal), Math.abs(diagonal));
      for (int p = starts[j], end = starts[j + 1]; p < end; p++) {
        int i = indices[p];
        column[lines[i]] = values[p] * scale * scales[i];
      }
    }
  }

  private void addWaitingBlock() {
    int[] labels = this.labels;
    double[] stack = this.stack;
    double[][] columns = front.columns();
    int size = labels[labelTop - 1];
    int delayed = labels[labelTop - 2];
    int end = labelTop - 2;
    labelTop = end - size;
    stackTop -= triangle(size);
    for (int a = labelTop; a < end; a++) {
      labels[a] = lines[labels[a]];
    }
    int p = stackTop;
    // Only delayed pivots can change places with other lines between child and parent.
    for (int a = labelTop; a < labelTop + delayed; a++) {
      for (int b = a; b < end; b++) {
        columns[Math.min(labels[a], labels[b])][Math.max(labels[a], labels[b])] += stack[p++];
      }
    }
    for (int a = labelTop + delayed; a < end; a++) {
      double[] column = columns[labels[a]];
      for (int b = a; b < end; b++) {
        column[labels[b]] += stack[p++];
      }
    }
  }

  private void push(int first, int delayed) {
    int end = front.size();
    int size = end - first;
    long needed = (long) stackTop + triangle(size);
    if (needed > stack.length) {
      stack = Arrays.copyOf(stack, Math.toIntExact(needed + needed / 4));
    }
    if (labelTop + size + 2 > labels.length) {
      labels = Arrays.copyOf(labels, 2 * (labelTop + size + 2));
    }
    for (int j = first; j < end; j++) {
      System.arraycopy(front.columns()[j], j, stack, stackTop, end - j);
      stackTop += end - j;
    }
    System.arraycopy(front.nodes(), first, labels, labelTop, size);
    labelTop += size;
    labels[labelTop++] = delayed;
    labels[labelTop++] = size;
  }

  private static int triangle(int size) {
    return Math.toIntExact((long) size * (size + 1) / 2);
  }
}
