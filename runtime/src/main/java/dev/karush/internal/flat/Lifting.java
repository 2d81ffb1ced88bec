package dev.karush.internal.flat;

/**
 * A problem with kinks replaced by free variables: t for max(a, b), with the rows a − t ≤ 0 and b −
 * t ≤ 0. The user's variables and rows come first, in their order. It is a relaxation, so a minimum
 * of it is one of the user's problem if {@link #extend} leaves it feasible and no worse.
 */
public interface Lifting {
  Evaluator evaluator();

  /** The user's point followed by the value of each replaced kink there. */
  double[] extend(double[] x);
}
