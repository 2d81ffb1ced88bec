package dev.karush.spi;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;

/**
 * One class's version of a method that others may override. It is a record because the JIT trusts a
 * record's fields, which makes the usual test one comparison.
 *
 * @param inherits whether a class uses this version
 */
public record Implementation(Class<?> owner, ClassValue<Boolean> inherits) {
  static Implementation of(Method method) {
    return new Implementation(
        method.getDeclaringClass(),
        new ClassValue<>() {
          @Override
          protected Boolean computeValue(Class<?> type) {
            return method.getDeclaringClass().isAssignableFrom(type) && !overrides(type, method);
          }
        });
  }

  /** Whether a call on this object runs this version. */
  public boolean isUsedBy(Object receiver) {
    return receiver.getClass() == owner || inherits.get(receiver.getClass());
  }

  private static boolean overrides(Class<?> type, Method method) {
    Class<?> owner = method.getDeclaringClass();
    for (Class<?> level = type; level != null && level != owner; level = level.getSuperclass()) {
      if (declares(level, method)) {
        return true;
      }
    }
    return owner.isInterface()
        && Arrays.stream(type.getMethods())
            .anyMatch(
                other ->
                    matches(other, method)
                        && other.getDeclaringClass() != owner
                        && other.isDefault());
  }

  /** A bridge alone is no override: javac also writes one to make an inherited method public. */
  private static boolean declares(Class<?> type, Method method) {
    Method[] declared = type.getDeclaredMethods();
    return Arrays.stream(declared)
            .anyMatch(other -> matches(other, method) && !Modifier.isPrivate(other.getModifiers()))
        && Arrays.stream(declared)
            .anyMatch(
                other ->
                    !other.isBridge()
                        && other.getName().equals(method.getName())
                        && other.getParameterCount() == method.getParameterCount());
  }

  private static boolean matches(Method a, Method b) {
    return a.getName().equals(b.getName())
        && Arrays.equals(a.getParameterTypes(), b.getParameterTypes());
  }
}
