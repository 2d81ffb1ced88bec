package dev.karush.spi;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * Finds the members of a user's classes that generated code may not name. Classes are given by
 * binary name, and methods as {@code name(double,java.lang.String[])}. In the handles, every
 * reference type is {@code Object}.
 */
public final class Members {
  private Members() {}

  @FunctionalInterface
  private interface Finder<T> {
    T find(Lookup access, Class<?> owner) throws ReflectiveOperationException;
  }

  /** Reads a field. */
  public static MethodHandle getter(Lookup caller, String owner, String name) {
    return erased(
        find(caller, owner, (access, type) -> access.unreflectGetter(type.getDeclaredField(name))));
  }

  /** Writes a field. */
  public static MethodHandle setter(Lookup caller, String owner, String name) {
    return erased(
        find(caller, owner, (access, type) -> access.unreflectSetter(type.getDeclaredField(name))));
  }

  /** Calls a method, or the constructor {@code <init>}. */
  public static MethodHandle method(Lookup caller, String owner, String signature) {
    return erased(
        find(
            caller,
            owner,
            (access, type) ->
                signature.startsWith("<init>")
                    ? access.unreflectConstructor(
                        (Constructor<?>) declared(type.getDeclaredConstructors(), signature))
                    : access.unreflect(declaredMethod(type, signature))));
  }

  /** Calls a method as {@code super} does. */
  public static MethodHandle special(Lookup caller, String owner, String signature) {
    return erased(
        find(
            caller,
            owner,
            (access, type) -> access.unreflectSpecial(declaredMethod(type, signature), type)));
  }

  /** Tells which objects use a method as this class declares it. */
  public static Implementation implementation(Lookup caller, String owner, String signature) {
    return find(
        caller, owner, (access, type) -> Implementation.of(declaredMethod(type, signature)));
  }

  /** A class, or an array of one. */
  public static Class<?> type(Lookup caller, String name) {
    return name.endsWith("[]")
        ? type(caller, name.substring(0, name.length() - 2)).arrayType()
        : find(caller, name, (access, type) -> type);
  }

  /** A copy of an array whose elements are of a class that the caller may not name. */
  public static Object[] retype(Object[] elements, Class<?> elementType) {
    return Arrays.copyOf(
        elements, elements.length, elementType.arrayType().asSubclass(Object[].class));
  }

  /** Throws the user's exception as it is, checked or not. */
  @SuppressWarnings("unchecked")
  public static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  private static MethodHandle erased(MethodHandle handle) {
    return handle.asFixedArity().asType(handle.type().erase());
  }

  private static <T> T find(Lookup caller, String owner, Finder<T> finder) {
    try {
      Class<?> type = Class.forName(owner, false, caller.lookupClass().getClassLoader());
      boolean open =
          type.getModule().isOpen(type.getPackageName(), caller.lookupClass().getModule());
      return finder.find(open ? MethodHandles.privateLookupIn(type, caller) : caller, type);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          caller.lookupClass().getSimpleName()
              + " was generated for another version of "
              + owner
              + ": recompile the model",
          e);
    }
  }

  private static Method declaredMethod(Class<?> type, String signature)
      throws NoSuchMethodException {
    return (Method) declared(type.getDeclaredMethods(), signature);
  }

  private static Executable declared(Executable[] candidates, String signature)
      throws NoSuchMethodException {
    for (Executable candidate : candidates) {
      var text =
          new java.util.StringJoiner(
              ",", (candidate instanceof Method ? candidate.getName() : "<init>") + "(", ")");
      for (Class<?> parameter : candidate.getParameterTypes()) {
        text.add(parameter.getTypeName());
      }
      if (!candidate.isSynthetic() && text.toString().equals(signature)) {
        return candidate;
      }
    }
    throw new NoSuchMethodException(signature);
  }
}
