package dev.karush.internal.eval.tape;

import dev.karush.internal.eval.block.DoubleList;
import dev.karush.internal.eval.block.IntList;

/** The nodes and values that a run gives as its results. */
final class Rows {
  private final IntList nodes = new IntList();
  private final DoubleList values = new DoubleList();

  void clear() {
    nodes.clear();
    values.clear();
  }

  void add(int node, double value) {
    nodes.add(node);
    values.add(value);
  }

  int count() {
    return nodes.size();
  }

  int node(int row) {
    return nodes.get(row);
  }

  double value(int row) {
    return values.get(row);
  }

  void copyValues(double[] target, int firstRow) {
    System.arraycopy(values.array(), 0, target, firstRow, count());
  }
}
