package dev.karush.processor.analyze;

import java.util.LinkedHashSet;
import java.util.Set;

/** Unions of sets that are never changed, in an order that is the same in every build. */
final class Sets {
  private Sets() {}

  static <T> Set<T> union(Set<T> first, Set<T> second) {
    if (first.isEmpty()) {
      return second;
    } else if (first.containsAll(second)) {
      return first;
    }
    Set<T> both = new LinkedHashSet<>(first);
    both.addAll(second);
    return both;
  }
}
