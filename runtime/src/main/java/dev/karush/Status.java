package dev.karush;

/** What a solve found. */
public enum Status {
  /**
   * Checked apart from the method that found it: the point is feasible, the KKT conditions hold
   * (with subgradients at kinks), and no feasible direction of negative curvature was found.
   */
  OPTIMAL,
  /**
   * Feasible, and the method met its own stopping rule, but no check is possible: the model is a
   * black box, the method is stochastic, or no multipliers exist.
   */
  CONVERGED,
  /** The violation is at a local minimum above tolerance. The message names what conflicts. */
  INFEASIBLE,
  /** There are feasible points with an ever better objective. */
  UNBOUNDED,
  /** A limit in {@link Options} was reached. */
  LIMIT_REACHED,
  /** The thread was interrupted, or the listener asked to stop. */
  CANCELLED,
  /** No method made further progress. */
  STALLED,
  /** No point was found where the model gives numbers. The message names the method and row. */
  NOT_EVALUABLE
}
