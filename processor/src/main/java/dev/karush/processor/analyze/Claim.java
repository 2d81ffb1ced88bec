package dev.karush.processor.analyze;

/**
 * What may be proved of a value, as a function of the variables within their bounds. A claim about
 * curvature includes that the points where the value is a number form a convex set.
 */
enum Claim {
  AFFINE,
  CONVEX,
  CONCAVE,
  NON_NEGATIVE,
  NON_POSITIVE,
  /** It is not negative, and its logarithm is convex. */
  LOG_CONVEX,
  /** It is not negative, and its logarithm is concave. */
  LOG_CONCAVE,
  /** It is not negative, and its square root is convex. */
  ROOT_CONVEX,
  /** It is {@code 1 / (1 + exp(a))} for an affine {@code a}, and so is one minus it. */
  SIGMOID,
  /** A constant plus squares whose constant weights are not known to be negative. */
  SQUARES,
  NEGATED_SQUARES,
  /** Linear, with no constant term. */
  LINEAR_FORM,
  /** Quadratic, with no linear or constant term. */
  QUADRATIC_FORM,
  /** At most quadratic, with a Hessian whose diagonal is zero. */
  CROSS_TERMS
}
