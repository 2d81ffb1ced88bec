package dev.karush.internal.eval.tape;

import dev.karush.spi.Layout;
import java.util.Arrays;
import java.util.List;

/**
 * The variables that one method takes. They are the leaves of its tape, numbered from 1 in the
 * order of their positions, so that a sweep costs nothing for the variables of other methods.
 */
final class Inputs {
  final Space space;

  /** The position in x of each leaf, less one; ascending. */
  final int[] positions;

  private final List<Integer> variables;

  Inputs(Space space, List<Integer> variables) {
    this.space = space;
    this.variables = variables;
    int[] sorted = new int[variables.size()];
    int count = 0;
    for (int k = 0; k < sorted.length; k++) {
      sorted[k] = variables.get(k);
      count += size(space.layout, sorted[k]);
    }
    Arrays.sort(sorted);
    positions = new int[count];
    int next = 0;
    for (int variable : sorted) {
      for (int k = 0; k < size(space.layout, variable); k++) {
        positions[next++] = space.layout.offset(variable) + k;
      }
    }
  }

  /** Other inputs followed by auxiliary variables. */
  Inputs(Inputs own, int firstAuxiliary, int count) {
    space = own.space;
    variables = own.variables;
    positions = Arrays.copyOf(own.positions, own.count() + count);
    for (int k = 0; k < count; k++) {
      positions[own.count() + k] = firstAuxiliary + k;
    }
  }

  int count() {
    return positions.length;
  }

  /** One more than the highest number of a variable taken. */
  int variableBound() {
    int bound = 0;
    for (int variable : variables) {
      bound = Math.max(bound, variable + 1);
    }
    return bound;
  }

  /** The leaf of a variable's first element. */
  int firstLeaf(int variable) {
    return Arrays.binarySearch(positions, space.layout.offset(variable)) + 1;
  }

  private static int size(Layout layout, int variable) {
    return layout.length(variable) * layout.columns(variable);
  }
}
