package dev.karush.processor.derive.kernel;

import dev.karush.processor.analyze.Activities;
import dev.karush.processor.ir.ModelIr;
import dev.karush.processor.ir.Unit;
import java.util.Optional;

public final class KernelWriter {
  private KernelWriter() {}

  /** Empty if the part is no sum of small terms. */
  public static Optional<Unit> write(ModelIr model, ModelIr.Part part, Activities activities) {
    return Optional.empty();
  }
}
