package dev.karush.internal.eval;

import dev.karush.internal.flat.Structure;
import dev.karush.spi.Fact;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Combines the facts of methods into those of a problem. */
final class Structures {
  private Structures() {}

  static Structure of(Member[] objectives, Member[] constraints, boolean negated, boolean convex) {
    Set<Fact> objective = combined(objectives);
    if (negated) {
      objective.remove(Fact.SUM_OF_SQUARES);
    }
    return new Structure(
        objectives.length > 0,
        Collections.unmodifiableSet(objective),
        Collections.unmodifiableSet(combined(constraints)),
        convex);
  }

  /** The facts of a linear function. */
  static Set<Fact> linear() {
    return EnumSet.of(Fact.LINEAR, Fact.QUADRATIC, Fact.CONVEX);
  }

  /** The facts that are suspicions rather than proofs. */
  static Set<Fact> suspicions() {
    return EnumSet.of(Fact.KINKS, Fact.BRANCHES, Fact.DIFFERENCED, Fact.BLACK_BOX);
  }

  private static Set<Fact> combined(Member[] members) {
    Set<Fact> ofAll = EnumSet.allOf(Fact.class);
    Set<Fact> ofAny = EnumSet.noneOf(Fact.class);
    boolean hasRows = false;
    for (Member member : members) {
      if (member.block().rowCount() > 0) {
        hasRows = true;
        ofAll.retainAll(member.part().facts());
        ofAny.addAll(member.part().facts());
      }
    }
    if (!hasRows) {
      return linear();
    }
    ofAny.retainAll(suspicions());
    ofAny.addAll(ofAll);
    return ofAny;
  }
}
