package dev.karush.internal.method.lagrangian;

import dev.karush.internal.flat.Iterate;

/** Minimises the augmented Lagrangian within the box, more accurately each time. */
sealed interface Subproblems permits SmoothSubproblems {
  /** How one subproblem ended. */
  enum Ending {
    /** It got as far as was asked, or as rounding allows. */
    SOLVED,
    /** It ran out of iterations, so its multipliers mean little. */
    UNFINISHED,
    /** It could not improve on the point that it began from, at the finest accuracy it has. */
    SETTLED,
    /** The objective fell faster than the penalty rose. The iterate is unchanged. */
    RAN_AWAY
  }

  /** Asks the run whether to go on, giving it as much as is known at the iterate. */
  boolean continuesFrom(Iterate current);

  /** Moves the iterate to a subproblem's minimum, with the multipliers that it implies. */
  Ending minimise(Iterate current);
}
