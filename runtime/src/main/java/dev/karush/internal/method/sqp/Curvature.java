package dev.karush.internal.method.sqp;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.Task;
import dev.karush.spi.Fact;

/** The Hessian of σ·f + Σ λ·g for one σ, or a stand-in for it. */
sealed interface Curvature permits Curvature.Exact, DampedBfgs {
  /** Exact, unless the Hessian would be differenced at a cost of many evaluations each time. */
  static Curvature of(Task task, double objectiveWeight) {
    boolean differenced =
        task.structure().anywhere(Fact.DIFFERENCED) || task.structure().anywhere(Fact.BLACK_BOX);
    return differenced ? new DampedBfgs(task, objectiveWeight) : new Exact(task, objectiveWeight);
  }

  /** The lower triangle. */
  Pattern pattern();

  /** Sets the pattern's entries. */
  void evaluate(double[] x, double[] multipliers, double[] entries);

  /** Takes note of a step between two differentiated points. */
  default void learn(Iterate from, Iterate to, double[] multipliers) {}

  /** The model's own second derivatives. */
  record Exact(Task task, double objectiveWeight) implements Curvature {
    @Override
    public Pattern pattern() {
      return task.functions().hessianPattern();
    }

    @Override
    public void evaluate(double[] x, double[] multipliers, double[] entries) {
      task.functions().hessian(x, objectiveWeight, multipliers, entries);
    }
  }
}
