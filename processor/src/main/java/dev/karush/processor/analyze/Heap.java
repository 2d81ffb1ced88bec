package dev.karush.processor.analyze;

import dev.karush.processor.ir.FieldRef;
import dev.karush.processor.ir.ModelIr;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * What arrays, collections and objects may hold at any time. A write adds to what a cell holds and
 * never replaces it, which is right whatever the indices and aliases are. If a cell grows after it
 * was read, the part has to be interpreted again.
 */
final class Heap {
  /** The slot of all the elements of an array or collection. */
  static final String ELEMENTS = "[]";

  /** The slot that unknown code writes to; every read includes it. */
  static final String ANY = "*";

  private final Map<Place, Map<String, Value>> cells = new HashMap<>();
  private final Map<String, Place> data = new HashMap<>();
  private final Map<Place, Set<String>> read = new HashMap<>();
  private final Set<Place> searched = new HashSet<>();
  private final Set<Place> vectors = new HashSet<>();
  private boolean stale;

  /** Whether a read since the last call missed a later write. */
  boolean takeStale() {
    boolean was = stale;
    stale = false;
    read.clear();
    searched.clear();
    return was;
  }

  Value variable(int position, ModelIr.Variable variable) {
    Scalar element = Draft.variable(position, new Range(variable.min(), variable.max()));
    if (variable.rank() == 0) {
      return Value.of(element.withPolynomial(Polynomial.unknown(variable.name())));
    }
    Value value = Value.of(element);
    for (int rank = 0; rank < variable.rank(); rank++) {
      Place array = new Place(Place.Kind.VARIABLE, variable.name());
      slots(array).put(ELEMENTS, value);
      value = Value.of(array);
    }
    if (variable.rank() == 1) {
      vectors.addAll(value.places());
    }
    return value;
  }

  /** Whatever a field of this name holds. */
  Value data(String name) {
    Place place = data.computeIfAbsent(name, key -> new Place(Place.Kind.DATA, key));
    return new Value(Scalar.DATA, Set.of(place), false);
  }

  /** Stands for the objects that hold static fields. */
  Value statics() {
    return data("static");
  }

  /** Whether it is a variable of rank one, rather than the rows of a matrix. */
  boolean isVector(Place place) {
    return vectors.contains(place);
  }

  Value element(Value container) {
    return load(container, ELEMENTS);
  }

  Value field(Value object, FieldRef field) {
    return load(object, field.name());
  }

  private Value load(Value container, String slot) {
    Value all = null;
    for (Place place : container.places()) {
      Value one = load(place, slot);
      all = all == null ? one : all.join(one);
    }
    if (all == null) {
      return Value.ZERO;
    }
    boolean blurred = container.blurred() || all.mayBeScratch();
    return new Value(all.scalar().after(container.scalar()), all.places(), blurred);
  }

  private Value load(Place place, String slot) {
    read.computeIfAbsent(place, key -> new HashSet<>()).add(slot);
    Map<String, Value> slots = slots(place);
    Value value = slots.getOrDefault(slot, Value.ZERO);
    if (place.kind() == Place.Kind.DATA) {
      value = data(slot.equals(ELEMENTS) ? place.name() : slot).join(value);
    }
    Value unknown = slots.get(ANY);
    return unknown == null ? value : value.join(unknown);
  }

  /** Lets a slot hold a value, beside the zero that it starts with. */
  void store(Value container, String slot, Value value) {
    container.places().forEach(place -> store(place, slot, value, Value.ZERO));
  }

  /** Lets a slot of a new object hold a value, which is set before it can be read. */
  void initialise(Value container, String slot, Value value) {
    container.places().forEach(place -> store(place, slot, value, value));
  }

  private void store(Place place, String slot, Value value, Value first) {
    Value old = slots(place).get(slot);
    Value grown = (old == null ? first : old).widen(value);
    if (!grown.equals(old)) {
      slots(place).put(slot, grown);
      Set<String> seen = read.getOrDefault(place, Set.of());
      stale |=
          searched.contains(place) || seen.contains(slot) || (slot.equals(ANY) && !seen.isEmpty());
    }
  }

  /** A value joined with all that can be reached from it. */
  Value contents(Value value) {
    Value all = reach(value);
    searched.addAll(all.places());
    return all;
  }

  /** The numbers that a value is known to reach so far; no proof may rest on them. */
  Scalar glance(Value value) {
    return reach(value).scalar();
  }

  private Value reach(Value value) {
    if (value.places().isEmpty()) {
      return value;
    }
    Scalar scalar = value.scalar();
    Set<Place> reached = new LinkedHashSet<>(value.places());
    Deque<Place> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      for (Value held : slots(open.remove()).values()) {
        scalar = scalar.join(held.scalar());
        held.places().stream().filter(reached::add).forEach(open::add);
      }
    }
    return new Value(scalar, reached, true);
  }

  private Map<String, Value> slots(Place place) {
    return cells.computeIfAbsent(place, key -> new LinkedHashMap<>());
  }
}
