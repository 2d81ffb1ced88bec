package dev.karush.processor.ir;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** An erased Java type. */
@SuppressWarnings("ClassInitializationDeadlock") // The processor runs on one thread at a time.
public sealed interface Type {
  Array VECTOR = new Array(Primitive.DOUBLE);
  Array MATRIX = new Array(VECTOR);
  Named OBJECT = Named.of("java.lang", "Object");
  Named STRING = Named.of("java.lang", "String");
  Named BOXED_DOUBLE = Named.of("java.lang", "Double");

  /** Whether generated code in the model's package may write this type's name. */
  boolean visible();

  /** Whether a value of this type is a {@code double} or might contain one. */
  boolean mayHoldReals();

  // With a default method here, initialising Primitive would first initialise the constants above,
  // while DOUBLE is still null.
  boolean isReal();

  /** A primitive type, or {@code void}. */
  enum Primitive implements Type {
    BOOLEAN,
    BYTE,
    SHORT,
    CHAR,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    VOID;

    @Override
    public boolean visible() {
      return true;
    }

    @Override
    public boolean mayHoldReals() {
      return this == DOUBLE;
    }

    @Override
    public boolean isReal() {
      return this == DOUBLE;
    }

    public String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An array. */
  record Array(Type element) implements Type {
    @Override
    public boolean visible() {
      return element.visible();
    }

    @Override
    public boolean mayHoldReals() {
      return element.mayHoldReals();
    }

    @Override
    public boolean isReal() {
      return false;
    }
  }

  /**
   * A class or interface.
   *
   * @param names its simple name, after those of the classes around it
   */
  record Named(
      String packageName, List<String> names, String binaryName, boolean visible, boolean isEnum)
      implements Type {
    private static final Set<String> WITHOUT_REALS =
        Set.of(
            "String", "Integer", "Long", "Short", "Byte", "Character", "Boolean", "Float", "Class");

    /** A public top-level class. */
    public static Named of(String packageName, String name) {
      return new Named(packageName, List.of(name), packageName + "." + name, true, false);
    }

    @Override
    public boolean mayHoldReals() {
      return !isEnum && !(packageName.equals("java.lang") && WITHOUT_REALS.contains(simpleName()));
    }

    @Override
    public boolean isReal() {
      return false;
    }

    public String simpleName() {
      return names.get(names.size() - 1);
    }
  }
}
