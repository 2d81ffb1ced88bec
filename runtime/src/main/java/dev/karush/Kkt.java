package dev.karush;

/**
 * The Karush–Kuhn–Tucker conditions of a model.
 *
 * @param <V> the record of variables
 * @param <C> the record of multipliers
 */
public interface Kkt<V, C> {
  /**
   * How far a point and its multipliers are from meeting the conditions. Each bound is given the
   * multiplier that suits it best.
   */
  KktResidual residual(V x, C multipliers);
}
