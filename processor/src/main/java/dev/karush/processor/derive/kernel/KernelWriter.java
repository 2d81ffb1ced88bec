package dev.karush.processor.derive.kernel;

import dev.karush.processor.analyze.Activities;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.ModelIr;
import dev.karush.processor.ir.Spi;
import dev.karush.processor.ir.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a part as a kernel, if it is one. */
public final class KernelWriter {
  // Past this much code for each node of the user's, plus a little, the tape is the better form.
  private static final int MOST_GROWTH = 12;
  private static final int FREE_SIZE = 3000;

  /** A class has room for 65,535 constants, which splitting its methods draws on. */
  private static final int MOST_SIZE = 30_000;

  private KernelWriter() {}

  /** Empty if the part needs the general form. */
  public static Optional<Unit> write(ModelIr model, ModelIr.Part part, Activities activities) {
    for (Execution.Attempt attempt : Execution.Attempt.values()) {
      try {
        return Optional.of(write(new Execution(model, part, activities, attempt)));
      } catch (NotAKernel unfit) {
        System.getLogger(KernelWriter.class.getName())
            .log(
                System.Logger.Level.DEBUG,
                () -> part.name() + " is no kernel: " + unfit.getMessage());
      }
    }
    return Optional.empty();
  }

  private static Unit write(Execution execution) {
    execution.run();
    Trace trace = execution.trace;
    int limit = Math.min(MOST_SIZE, FREE_SIZE + MOST_GROWTH * trace.graph.size());
    var plan = new Plan(trace, execution.part.role() == ModelIr.Role.OBJECTIVE);
    List<Function> methods = new ArrayList<>();
    for (Pass pass : Pass.values()) {
      var writer = new PassWriter(pass, execution, plan);
      NotAKernel.unless(writer.size() <= limit, "too much code");
      methods.add(writer.write());
    }
    return new Unit(
        Spi.type("Kernel"),
        execution.part.model(),
        trace.parameters.layout,
        trace.fields,
        methods,
        List.of());
  }
}
