package dev.karush.processor.analyze;

import java.util.List;
import java.util.Set;

/**
 * What is known of a value of any type.
 *
 * @param scalar the value if it is primitive or boxed
 * @param places what it may refer to
 * @param blurred whether it was read from a container that holds scratch objects beside others, so
 *     that it may never be one of those others
 */
record Value(Scalar scalar, Set<Place> places, boolean blurred) {
  /** Zero, false or null. */
  static final Value ZERO = of(Scalar.ZERO);

  static Value of(Scalar scalar) {
    return new Value(scalar, Set.of(), false);
  }

  static Value of(Place place) {
    return new Value(Scalar.ZERO, Set.of(place), false);
  }

  boolean mayBeScratch() {
    return places.stream().anyMatch(Place::isScratch);
  }

  /** The variables and data that it refers to on some path. */
  List<Place> outside() {
    return blurred ? List.of() : places.stream().filter(place -> !place.isScratch()).toList();
  }

  Value with(Scalar other) {
    return new Value(other, places, blurred);
  }

  Value after(Scalar cause) {
    return with(scalar.after(cause));
  }

  Value join(Value other) {
    return new Value(
        scalar.join(other.scalar), Sets.union(places, other.places), blurred || other.blurred);
  }

  Value widen(Value next) {
    return new Value(
        scalar.widen(next.scalar), Sets.union(places, next.places), blurred || next.blurred);
  }
}
