package dev.karush.internal.eval.kernel;

import dev.karush.internal.eval.block.Accumulator;
import dev.karush.internal.eval.block.Capacity;
import dev.karush.spi.Dot;
import dev.karush.spi.Entries;
import java.util.Arrays;

/** One side of an outer product: a sparse vector with ascending, distinct variables. */
final class Factor {
  int[] variables = new int[1];
  double[] elements = new double[1];
  int size;

  private final Accumulator sorter = new Accumulator();

  void setUnit(int variable) {
    variables[0] = variable;
    elements[0] = 1;
    size = 1;
  }

  void set(Dot dot) {
    size = dot.size();
    if (size > variables.length) {
      variables = new int[Capacity.grown(variables.length, size)];
      elements = new double[variables.length];
    }
    int highest = Entries.ABSENT;
    boolean ascending = true;
    for (int k = 0; k < size; k++) {
      int variable = dot.variable(k);
      ascending &= variable > highest;
      highest = Math.max(highest, variable);
      variables[k] = variable;
      elements[k] = dot.coefficient(k);
    }
    if (!ascending) {
      sort(highest);
    }
  }

  boolean hasVariables(int[] others, int from, int to) {
    return Arrays.equals(variables, 0, size, others, from, to);
  }

  private void sort(int highest) {
    sorter.allow(highest + 1);
    for (int k = 0; k < size; k++) {
      if (variables[k] != Entries.ABSENT) {
        sorter.add(variables[k], elements[k]);
      }
    }
    int from = size;
    for (int variable = sorter.pop(); variable != Accumulator.EMPTY; variable = sorter.pop()) {
      variables[--from] = variable;
      elements[from] = sorter.weight();
    }
    size -= from;
    System.arraycopy(variables, from, variables, 0, size);
    System.arraycopy(elements, from, elements, 0, size);
  }
}
