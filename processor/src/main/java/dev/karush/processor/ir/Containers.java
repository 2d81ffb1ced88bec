package dev.karush.processor.ir;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The methods of the JDK that move values about without looking at them. */
public final class Containers {
  /** What such a method does to the values that it is given. */
  public enum Effect {
    /** Changes nothing; its result may hold or share what its arguments hold. */
    READS,
    /** Changes its first argument, which may come to hold the others. */
    WRITES_FIRST,
    /** {@code System.arraycopy}: copies from its first argument to its third. */
    COPIES
  }

  private static final Set<String> COLLECTIONS =
      Set.of(
          "Iterable",
          "Iterator",
          "Collection",
          "SequencedCollection",
          "List",
          "ArrayList",
          "LinkedList",
          "Queue",
          "Deque",
          "ArrayDeque",
          "Map",
          "HashMap",
          "LinkedHashMap",
          "TreeMap",
          "EnumMap",
          "Entry",
          "AbstractList",
          "AbstractCollection",
          "Collections",
          "Objects",
          "Arrays",
          "Object");
  private static final Set<String> READERS =
      Set.of(
          "<init>",
          "get",
          "getFirst",
          "getLast",
          "peek",
          "peekFirst",
          "peekLast",
          "size",
          "isEmpty",
          "iterator",
          "hasNext",
          "next",
          "subList",
          "reversed",
          "of",
          "copyOf",
          "copyOfRange",
          "asList",
          "nCopies",
          "unmodifiableList",
          "clone",
          "requireNonNull",
          "getOrDefault",
          "containsKey",
          "keySet",
          "values",
          "entrySet",
          "entry",
          "getKey",
          "getValue");
  private static final Set<String> WRITERS =
      Set.of(
          "add",
          "addAll",
          "addFirst",
          "addLast",
          "set",
          "put",
          "putAll",
          "putIfAbsent",
          "push",
          "pop",
          "offer",
          "poll",
          "pollFirst",
          "pollLast",
          "removeFirst",
          "removeLast",
          "clear",
          "fill",
          "swap",
          "reverse");

  private Containers() {}

  /** Empty for any other method. */
  public static Optional<Effect> effect(MethodRef method) {
    if (method.is("java.lang.System", "arraycopy")) {
      return Optional.of(Effect.COPIES);
    }
    Type.Named owner = method.owner();
    if (owner.equals(Spi.type("Lists"))) {
      return Optional.of(Effect.READS);
    }
    if (!(owner.packageName().equals("java.util") || owner.packageName().equals("java.lang"))
        || !COLLECTIONS.contains(owner.simpleName())) {
      return Optional.empty();
    }
    if (WRITERS.contains(method.name())
        || (method.name().equals("remove")
            && (method.parameters().isEmpty()
                || method.parameters().equals(List.of(Type.Primitive.INT))
                || (owner.simpleName().endsWith("Map") && method.parameters().size() == 1)))) {
      return Optional.of(Effect.WRITES_FIRST);
    }
    return READERS.contains(method.name()) ? Optional.of(Effect.READS) : Optional.empty();
  }

  /** Whether it makes a collection that orders its elements or drops equal ones. */
  public static boolean createsComparing(MethodRef method) {
    return method.kind() == MethodRef.Kind.CONSTRUCTOR
        && method.owner().packageName().startsWith("java.util")
        && method.owner().simpleName().matches("\\w*Set|Priority\\w*");
  }

  /** Whether it adds to a collection that may turn out to be of that kind. */
  public static boolean mayInsertByComparing(MethodRef method) {
    return Set.of("Collection", "Queue").contains(method.owner().simpleName())
        && Set.of("add", "addAll", "offer").contains(method.name());
  }

  /** Whether it is a method of a map whose first parameter is a key. */
  public static boolean takesKey(MethodRef method) {
    return effect(method).isPresent()
        && method.owner().simpleName().endsWith("Map")
        && method.hasReceiver()
        && !method.parameters().isEmpty()
        && !method.name().equals("putAll");
  }

  /** Whether it is {@code Arrays.sort} on a whole {@code double[]}. */
  public static boolean sortsReals(MethodRef method) {
    return method.is("java.util.Arrays", "sort")
        && method.parameters().equals(List.of(Type.VECTOR));
  }
}
