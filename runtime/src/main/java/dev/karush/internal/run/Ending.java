package dev.karush.internal.run;

import dev.karush.Status;

/**
 * How a search ended.
 *
 * @param sentence what opens the message, without a full stop
 */
record Ending(Status status, Finding finding, String sentence) {
  boolean isSolved() {
    return status == Status.OPTIMAL || status == Status.CONVERGED;
  }
}
