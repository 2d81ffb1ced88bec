package dev.karush.internal.method.lagrangian;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;
import dev.karush.internal.flat.Vectors;
import dev.karush.internal.method.Run;
import dev.karush.internal.method.Solver;
import dev.karush.internal.method.direct.NelderMead;

/**
 * Subproblems for a method that compares values alone, so that noise and jumps do not mislead it.
 */
final class DirectSubproblems implements Subproblems {
  private static final Solver INNER = new NelderMead();
  private static final int ITERATIONS_PER_VARIABLE = 500;
  private static final double FIRST_ACCURACY = 1e-3;
  private static final double TIGHTENING = 0.1;

  /** The simplex must be this much finer than the tolerance for the rows to meet it. */
  private static final double FINEST_IN_TOLERANCES = 1e-2;

  /** A subproblem pauses to have its rows looked at when the point has grown this much. */
  private static final double FAR = 1e6;

  private final Task task;
  private final Run run;
  private final Penalty penalty;
  private final Task box;
  private final Iterate inner;
  private final Iterate reached;
  private double accuracy = FIRST_ACCURACY;

  DirectSubproblems(Task task, Iterate start, Penalty penalty, Run run) {
    this.task = task;
    this.run = run;
    this.penalty = penalty;
    box = task.with(new Penalised(task, start, penalty));
    inner = new Iterate(box);
    reached = new Iterate(task);
  }

  @Override
  public boolean continuesFrom(Iterate current) {
    return run.continuesFromValues(current);
  }

  @Override
  public Ending minimise(Iterate current) {
    Vectors.copy(current.x, inner.x);
    inner.objective = current.objective + penalty.charge(current.rows);
    double far = FAR * Math.max(1, Vectors.maxAbs(current.x));
    int iterations = ITERATIONS_PER_VARIABLE * task.variableCount();
    var innerRun = new InnerRun(run, accuracy, iterations, at -> Vectors.maxAbs(at.x) > far);
    Vectors.copy(INNER.solve(box, inner, innerRun).last().x, reached.x);
    if (!reached.evaluate() || task.violation(reached.rows) > Subproblems.fence(task, current)) {
      return Ending.RAN_AWAY;
    }
    penalty.estimateMultipliers(reached.rows, reached.multipliers);
    current.copyFrom(reached);
    if (innerRun.ranOut() || Vectors.maxAbs(current.x) > far) {
      return Ending.UNFINISHED;
    }
    boolean fine = accuracy <= run.tolerance();
    double residual = penalty.residual(current.rows);
    accuracy =
        Math.max(TIGHTENING * Math.min(accuracy, residual), FINEST_IN_TOLERANCES * run.tolerance());
    return fine && residual <= TIGHTENING * run.tolerance() ? Ending.CONVERGED : Ending.SOLVED;
  }
}
