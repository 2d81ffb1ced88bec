package dev.karush.internal.eval.tape;

import dev.karush.spi.Part;
import dev.karush.spi.Recording;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks what a proof of convexity asks of the data. */
public final class Conditions implements Hooks {
  private @Nullable String broken;
  private @Nullable QuadraticForm form;

  private Conditions() {}

  /** The text of the first condition that does not hold. */
  public static Optional<String> firstBroken(Part part, Recording recording, Space space) {
    Conditions conditions = new Conditions();
    FlatTape tape = new FlatTape(part.name(), new Inputs(space, part.variables()), conditions);
    new Recorder(tape, recording, space.start).recordInPlace(Demand.CURVATURE_SHAPE);
    return Optional.ofNullable(conditions.broken);
  }

  @Override
  public void begin() {
    broken = null;
  }

  @Override
  public void requireNonNegative(double value, String what) {
    if (broken == null && (value < 0 || Double.isNaN(value))) {
      broken = what;
    }
  }

  @Override
  public void requireConvexQuadratic(FlatTape tape, int node, int sign, String what) {
    if (broken != null || tape.overflowed()) {
      return;
    }
    if (form == null) {
      form = new QuadraticForm(tape);
    }
    if (!form.load(node, sign)) {
      broken = what + " (too large to check in this heap)";
    } else if (!form.isPositiveSemidefinite()) {
      broken = what;
    }
  }
}
