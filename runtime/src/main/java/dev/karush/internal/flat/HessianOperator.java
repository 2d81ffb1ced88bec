package dev.karush.internal.flat;

/** A Hessian that is known through its products. */
@FunctionalInterface
public interface HessianOperator {
  /** Sets {@code product} to the Hessian times {@code vector}. */
  void multiply(double[] vector, double[] product);
}
