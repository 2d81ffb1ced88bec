package dev.karush.internal.method.lagrangian;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;

/** Minimises the augmented Lagrangian within the box, more accurately each time. */
sealed interface Subproblems permits SmoothSubproblems, DirectSubproblems {
  /** How one subproblem ended. */
  enum Ending {
    /** It got as far as was asked, or as rounding allows. */
    SOLVED,
    /** It ran out of iterations, and is to be taken up again as it is. */
    UNFINISHED,
    /** It could not improve on the point that it began from, at the finest accuracy it has. */
    SETTLED,
    /** It was solved in full, and the rows hold. For methods that the run cannot test. */
    CONVERGED,
    /** The objective fell faster than the penalty rose. The iterate is unchanged. */
    RAN_AWAY
  }

  /** The violation past which a subproblem that began at this point has run away. */
  static double fence(Task task, Iterate from) {
    return 100 * Math.max(1, task.violation(from.rows));
  }

  /** Asks the run whether to go on, giving it as much as is known at the iterate. */
  boolean continuesFrom(Iterate current);

  /** Moves the iterate to a subproblem's minimum, with the multipliers that it implies. */
  Ending minimise(Iterate current);
}
