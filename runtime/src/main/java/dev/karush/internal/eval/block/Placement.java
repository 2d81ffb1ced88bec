package dev.karush.internal.eval.block;

import dev.karush.internal.flat.Pattern;

/** A pattern, and the slot in it of each entry that was given to its builder. */
public final class Placement {
  private final Pattern pattern;
  private final int[] slots;
  private final boolean hasDead;

  Placement(Pattern pattern, int[] slots, boolean hasDead) {
    this.pattern = pattern;
    this.slots = slots;
    this.hasDead = hasDead;
  }

  public Pattern pattern() {
    return pattern;
  }

  /** May be longer than the number of entries. */
  public int[] slots() {
    return slots;
  }

  /** Whether some entries lead to the slot just past the pattern's, which nobody reads. */
  public boolean hasDead() {
    return hasDead;
  }
}
