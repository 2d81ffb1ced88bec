package dev.karush.internal.eval.kernel;

import dev.karush.spi.Dot;
import dev.karush.spi.OuterProducts;
import java.util.BitSet;

/** Receives a kernel's outer products, and passes on those that count, as sorted factors. */
final class Products implements OuterProducts {
  /** What is done with an outer product. The factors are reused after each call. */
  interface Use {
    void square(Factor a, double weight);

    void product(Factor a, Factor b, double weight);
  }

  private final BitSet dead;
  private final Use use;
  private final Factor left = new Factor();
  private final Factor right = new Factor();
  private int next;

  Products(BitSet dead, Use use) {
    this.dead = dead;
    this.use = use;
  }

  /** Gets ready for another run of the kernel. */
  Products rewound() {
    next = 0;
    return this;
  }

  @Override
  public void addSquare(Dot a, double weight) {
    if (nextCounts(weight)) {
      left.set(a);
      use.square(left, weight);
    }
  }

  @Override
  public void add(Dot a, int b, double weight) {
    if (nextCounts(weight)) {
      left.set(a);
      right.setUnit(b);
      use.product(left, right, weight);
    }
  }

  @Override
  public void add(Dot a, Dot b, double weight) {
    if (nextCounts(weight)) {
      left.set(a);
      right.set(b);
      use.product(left, right, weight);
    }
  }

  private boolean nextCounts(double weight) {
    return !dead.get(next++) && weight != 0;
  }
}
