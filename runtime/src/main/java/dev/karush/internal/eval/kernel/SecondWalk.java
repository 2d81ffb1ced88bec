package dev.karush.internal.eval.kernel;

import dev.karush.internal.eval.block.HessianShape;
import dev.karush.internal.eval.block.PatternBuilder;
import dev.karush.spi.Dot;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Takes down a kernel's second derivatives. */
final class SecondWalk extends Walk {
  /** The outer products that reach no row, numbered in the order of their calls. */
  final BitSet deadProducts = new BitSet();

  private final Survey survey;
  private final PatternBuilder entries;
  private final @Nullable HessianShape shape;
  private final Factor left = new Factor();
  private final Factor right = new Factor();
  private int product;

  /** Outer products go to the shape; there is none if they are to stay factored. */
  SecondWalk(Survey survey, PatternBuilder entries, @Nullable HessianShape shape) {
    this.survey = survey;
    this.entries = entries;
    this.shape = shape;
  }

  @Override
  public void second(int target, int a, int b) {
    if (survey.rowOf(target) == NONE || a == ABSENT || b == ABSENT) {
      entries.addDead();
    } else {
      entries.addSymmetric(a, b);
    }
  }

  @Override
  public void second(int target, Dot a, int b) {
    if (nextIsLive(target, b != ABSENT) && shape != null) {
      left.set(a);
      right.setUnit(b);
      shape.addProduct(left.variables, left.size, right.variables, right.size);
    }
  }

  @Override
  public void second(int target, Dot a, Dot b) {
    if (nextIsLive(target, true) && shape != null) {
      left.set(a);
      right.set(b);
      shape.addProduct(left.variables, left.size, right.variables, right.size);
    }
  }

  @Override
  public void square(int target, Dot a) {
    if (nextIsLive(target, true) && shape != null) {
      left.set(a);
      shape.addSquare(left.variables, left.size);
    }
  }

  private boolean nextIsLive(int target, boolean present) {
    boolean live = present && survey.rowOf(target) != NONE;
    deadProducts.set(product++, !live);
    return live;
  }
}
