package dev.karush.internal.flat;

import dev.karush.spi.Fact;
import java.util.Set;

/**
 * What is proved or suspected of a problem, given its data.
 *
 * @param objective the facts of the objectives' sum; linear if there is none
 * @param constraints the facts of all rows together: what is proved of each, or suspected of any
 * @param convex whether the problem is proved convex, and its data meet the proof's conditions
 */
public record Structure(
    boolean hasObjective, Set<Fact> objective, Set<Fact> constraints, boolean convex) {
  /** Whether the objective or the constraints have a fact. */
  public boolean anywhere(Fact fact) {
    return objective.contains(fact) || constraints.contains(fact);
  }
}
