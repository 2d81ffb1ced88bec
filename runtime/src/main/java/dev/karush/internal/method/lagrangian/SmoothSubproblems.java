package dev.karush.internal.method.lagrangian;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;
import dev.karush.internal.flat.Vectors;
import dev.karush.internal.method.Run;
import dev.karush.internal.method.Solver;
import dev.karush.internal.method.trust.TrustRegion;

/** Subproblems for a Newton method that needs only Hessian-vector products. */
final class SmoothSubproblems implements Subproblems {
  private static final Solver INNER = new TrustRegion();
  private static final int MOST_ITERATIONS = 200;
  private static final double FIRST_ACCURACY = 1e-2;
  private static final double TIGHTENING = 0.1;

  /** A point that moves by less than this share of its size has settled. */
  private static final double STILL = 1e-14;

  private final Task task;
  private final Run run;
  private final Penalised penalised;
  private final Task box;
  private final Iterate inner;
  private double accuracy;

  SmoothSubproblems(Task task, Iterate start, Penalty penalty, Run run) {
    this.task = task;
    this.run = run;
    penalised = new Penalised(task, start, penalty);
    box = task.with(penalised);
    inner = new Iterate(box);
    accuracy = FIRST_ACCURACY;
  }

  @Override
  public boolean continuesFrom(Iterate current) {
    return run.continuesFrom(current);
  }

  @Override
  public Ending minimise(Iterate current) {
    Vectors.copy(current.x, inner.x);
    if (!inner.differentiate()) {
      return Ending.SETTLED;
    }
    // Relative to the slope at the start, so that every subproblem moves whatever the units.
    accuracy = TIGHTENING * Math.min(accuracy, box.projectedSlope(inner.x, inner.gradient));
    double fence = Subproblems.fence(task, current);
    var innerRun = new InnerRun(run, accuracy, MOST_ITERATIONS, at -> isDone(at, fence));
    Iterate reached = penalised.differentiatedAt(INNER.solve(box, inner, innerRun).last().x);
    if (task.violation(reached.rows) > fence) {
      return Ending.RAN_AWAY;
    }
    boolean still = Vectors.distance(reached.x, current.x) <= STILL * Vectors.norm(current.x);
    current.copyFrom(reached);
    return still ? Ending.SETTLED : innerRun.ranOut() ? Ending.UNFINISHED : Ending.SOLVED;
  }

  private boolean isDone(Iterate at, double fence) {
    return box.projectedSlope(at.x, at.gradient) <= accuracy
        || task.violation(penalised.differentiatedAt(at.x).rows) > fence;
  }
}
