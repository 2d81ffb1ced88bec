package dev.karush.dsl;

/** The direction in which an {@link Objective} improves. */
public enum Sense {
  /** Smaller is better. */
  MINIMIZE,
  /** Larger is better. */
  MAXIMIZE
}
