package dev.karush.processor.read;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Proxy;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;

/**
 * Finds javac's environment inside a build tool's. Gradle keeps it in a field of its wrapper, and
 * IntelliJ in a field of the handler behind a proxy.
 */
final class Wrappers {
  private Wrappers() {}

  static Optional<ProcessingEnvironment> unwrap(ProcessingEnvironment wrapper) {
    var holder =
        Proxy.isProxyClass(wrapper.getClass()) ? Proxy.getInvocationHandler(wrapper) : wrapper;
    for (Class<?> type = holder.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        try {
          field.setAccessible(true);
          if (field.get(holder) instanceof ProcessingEnvironment inner) {
            return Optional.of(inner);
          }
        } catch (IllegalAccessException | InaccessibleObjectException closed) {
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }
}
