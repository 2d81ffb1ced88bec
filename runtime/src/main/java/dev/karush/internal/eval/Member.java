package dev.karush.internal.eval;

import dev.karush.internal.eval.block.Block;
import dev.karush.spi.Fact;
import dev.karush.spi.Part;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A block with what is known of it.
 *
 * @param nonlinearRows the rows not proved linear, where that is known row by row
 */
record Member(Part part, Block block, @Nullable BitSet nonlinearRows) {
  boolean isObjective() {
    return part.role() == Part.Role.OBJECTIVE;
  }

  boolean isLinear(int row) {
    return nonlinearRows == null ? part.facts().contains(Fact.LINEAR) : !nonlinearRows.get(row);
  }

  /** Whether it may add anything to a Hessian. */
  boolean isCurved() {
    return !part.facts().contains(Fact.LINEAR) && block.rowCount() > 0;
  }

  String rowName(int row) {
    return part.singleRow() ? part.name() : part.name() + "[" + row + "]";
  }

  Member twin() {
    return new Member(part, block.twin(), nonlinearRows);
  }
}
