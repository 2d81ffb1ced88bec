package dev.karush.processor.analyze;

import dev.karush.processor.analyze.Shape.Demand;
import dev.karush.processor.ir.Origin;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The state of one claim: proved, perhaps under conditions on data, or not.
 *
 * @param flaw why it is not proved; null if it is
 * @param needs the conditions
 * @param pending a sign that the value itself must have where it is data; the operation that uses
 *     the value turns this into a need
 * @param doubtful whether it asks for a sign that the source does not suggest, as when a plain
 *     weight must be negative
 */
record Proof(@Nullable Flaw flaw, Set<Need> needs, @Nullable Demand pending, boolean doubtful) {
  static final Proof GIVEN = new Proof(null, Set.of(), null, false);

  /** Not proved; the operation that wanted the proof takes the blame. */
  static final Proof NONE = failed(Origin.NONE, "");

  static Proof failed(Origin origin, String reason) {
    return new Proof(new Flaw(origin, reason), Set.of(), null, false);
  }

  static Proof when(boolean fact) {
    return fact ? GIVEN : NONE;
  }

  static Proof needing(Need need) {
    return new Proof(null, Set.of(need), null, false);
  }

  boolean holds() {
    return flaw == null;
  }

  /** Whether it holds under conditions that the source suggests. */
  boolean isLikely() {
    return holds() && !doubtful;
  }

  boolean isUnconditional() {
    return holds() && needs.isEmpty() && pending == null;
  }

  Proof and(Proof other) {
    if (!holds() || other.isUnconditional()) {
      return this;
    } else if (!other.holds() || isUnconditional()) {
      return other;
    }
    return new Proof(
        null,
        Sets.union(needs, other.needs),
        pending == null ? other.pending : pending,
        doubtful || other.doubtful);
  }

  /** The proof that asks less of the data; this one if both fail. */
  Proof or(Proof other) {
    if (!holds() || !other.holds()) {
      return other.holds() ? other : this;
    } else if (doubtful != other.doubtful) {
      return doubtful ? other : this;
    }
    return other.size() < size() ? other : this;
  }

  private int size() {
    return needs.size() + (pending == null ? 0 : 1);
  }

  /** This proof of a sign, as a proof of the other sign for the negated value. */
  Proof mirrored() {
    if (pending == null) {
      return this;
    }
    Demand opposite = pending == Demand.NON_NEGATIVE ? Demand.NON_POSITIVE : Demand.NON_NEGATIVE;
    return new Proof(flaw, needs, opposite, doubtful);
  }

  /** This proof, with no term to blame if it fails. */
  Proof unblamed() {
    return holds() ? this : NONE;
  }
}
