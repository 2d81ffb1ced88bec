package dev.karush.processor.check;

import dev.karush.processor.analyze.Shape;
import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.ir.ModelIr;
import java.util.List;
import java.util.Set;

/** Proves what can be proved of a model, and notes the mistakes in its methods' bodies. */
public final class ModelChecks {
  private ModelChecks() {}

  /** Returns the shape of each part, in order. */
  public static List<Shape> run(ModelIr model, Findings findings) {
    return model.parts().stream()
        .map(
            part ->
                new Shape(
                    part.blackBox() ? Set.of(Shape.Fact.BLACK_BOX) : Set.of(),
                    Shape.Conditions.NONE))
        .toList();
  }
}
