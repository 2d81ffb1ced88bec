package dev.karush.spi;

/** Receives the parts of a Hessian that are products of gradients, in the order declared. */
public interface OuterProducts {
  /** Adds {@code weight} · a aᵀ. */
  void addSquare(Dot a, double weight);

  /** Adds {@code weight} · (a eᵀ + e aᵀ), where e is the unit vector of variable {@code b}. */
  void add(Dot a, int b, double weight);

  /** Adds {@code weight} · (a bᵀ + b aᵀ). */
  void add(Dot a, Dot b, double weight);
}
