package dev.karush.processor.ir;

import java.util.Optional;

/** The helpers that a model can reach, read when they are first asked for. */
@FunctionalInterface
public interface Library {
  /** A method's code; the same object each time. Empty if it has no source, or is a black box. */
  Optional<Function> function(MethodRef method);
}
