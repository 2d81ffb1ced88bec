package dev.karush;

import org.ejml.data.DMatrixSparseCSC;

/**
 * L = f + Σ λ·g, with −f for a maximum. Bounds are no part of it.
 *
 * @param <V> the record of variables
 * @param <C> the record of multipliers
 */
public interface Lagrangian<V, C> {
  /** The value of L. */
  double value(V x, C multipliers);

  /** The gradient of L with respect to the variables. */
  V gradient(V x, C multipliers);

  /** The Hessian of L with respect to the variables, with both triangles. */
  DMatrixSparseCSC hessian(V x, C multipliers);
}
