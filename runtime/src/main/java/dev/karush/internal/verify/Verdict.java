package dev.karush.internal.verify;

import dev.karush.internal.flat.Iterate;

/**
 * What the check makes of a point.
 *
 * @param point evaluated, with the multipliers that the check used; for {@code IMPROVED}, the
 *     better point
 * @param reason a clause for the message
 */
public record Verdict(Kind kind, Iterate point, String reason) {
  /** The findings. */
  public enum Kind {
    OPTIMAL,
    /** Feasible and not refuted, but no certificate can exist. */
    UNCHECKABLE,
    /** No minimum: the check found a better feasible point, from which to go on. */
    IMPROVED,
    /** On a plateau or an asymptote, where derivatives vanish without a minimum. */
    FLAT,
    NOT_STATIONARY,
    NOT_FEASIBLE
  }
}
