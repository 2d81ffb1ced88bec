package dev.karush.internal.method;

import dev.karush.internal.flat.Heap;
import dev.karush.internal.flat.Task;
import java.util.Optional;

/** The usual reasons for a method to refuse a task. Chain them with {@link Optional#or}. */
public final class Refusals {
  private Refusals() {}

  /** For a method that handles nothing beyond bounds. */
  public static Optional<String> ofConstraints(Task task) {
    return task.rowCount() == 0
        ? Optional.empty()
        : Optional.of("cannot handle constraints such as " + task.functions().rowName(0));
  }

  /** For a method that forms the sparse Hessian. */
  public static Optional<String> ofLargeHessian(Task task) {
    return Heap.holdsHessian(task.functions())
        ? Optional.empty()
        : Optional.of("needs the Hessian, which has too many entries for this heap");
  }

  /** For a method that holds some dense n × n matrices. */
  public static Optional<String> ofLargeSquares(Task task, int matrices) {
    long n = task.variableCount();
    return Heap.holdsDoubles(matrices * n * n)
        ? Optional.empty()
        : Optional.of("needs a dense matrix of order " + n + ", which is too large for this heap");
  }
}
