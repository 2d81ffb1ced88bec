package dev.karush.internal.flat;

/**
 * Says that an {@link Evaluator}'s patterns have grown, so that what was sized by them is stale.
 */
public final class PatternGrew extends RuntimeException {
  private static final long serialVersionUID = 1;

  public PatternGrew() {
    super(null, null, false, false);
  }
}
