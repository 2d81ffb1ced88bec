package dev.karush;

/** Watches a solve. What it throws reaches the caller of {@code solve}. */
@FunctionalInterface
public interface Listener {
  /** Called after each iteration, on the thread that solves. */
  void onIteration(Progress progress);
}
