package dev.karush.internal.method.projected;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;
import dev.karush.internal.flat.Vectors;
import dev.karush.internal.method.Refusals;
import dev.karush.internal.method.Run;
import dev.karush.internal.method.Solver;
import dev.karush.internal.method.Stop;
import dev.karush.internal.step.Armijo;
import dev.karush.internal.step.LineSearch;
import java.util.Optional;

/**
 * Steepest descent along the projection arc (Bertsekas 1976). Each search starts from the step of
 * Barzilai and Borwein 1988, which estimates the inverse curvature.
 */
public final class ProjectedGradient implements Solver {
  /** How the step grows where the curvature is not positive. */
  private static final double GROWTH = 4;

  @Override
  public String name() {
    return "projected-gradient";
  }

  @Override
  public Optional<String> refusal(Task task) {
    return Refusals.ofConstraints(task);
  }

  @Override
  public Stop solve(Task task, Iterate current, Run run) {
    LineSearch lineSearch = new Armijo(task);
    double[] direction = new double[task.variableCount()];
    double[] move = new double[direction.length];
    double step = 1 / Vectors.maxAbs(current.gradient);
    while (run.continuesFrom(current)) {
      Vectors.copy(current.gradient, direction);
      Vectors.scale(-1, direction);
      Vectors.copy(current.x, move);
      if (!lineSearch.advance(current, direction, step)) {
        return Stop.noDescent(current);
      }
      step = spectralStep(move, direction, current, GROWTH * lineSearch.step());
    }
    return Stop.asked(current);
  }

  /** The shorter of the two steps, which a monotone search seldom has to cut. */
  private static double spectralStep(
      double[] oldX, double[] oldDirection, Iterate now, double otherwise) {
    double curvature = 0;
    double squaredChange = 0;
    for (int j = 0; j < oldX.length; j++) {
      double change = now.x[j] == oldX[j] ? 0 : now.gradient[j] + oldDirection[j];
      curvature += (now.x[j] - oldX[j]) * change;
      squaredChange += change * change;
    }
    return curvature > 0 && squaredChange > 0 ? curvature / squaredChange : otherwise;
  }
}
