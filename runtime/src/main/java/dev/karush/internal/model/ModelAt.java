package dev.karush.internal.model;

import dev.karush.KktResidual;
import dev.karush.internal.eval.ModelEvaluator;
import dev.karush.internal.flat.Heap;
import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;
import dev.karush.internal.flat.Vectors;
import dev.karush.internal.run.Patterns;
import dev.karush.internal.verify.Residuals;
import dev.karush.spi.Layout;
import dev.karush.spi.Model;
import org.ejml.data.DMatrixSparseCSC;

/** A model's values and derivatives at one point, for one call on one thread. */
public final class ModelAt<V, C> {
  private final Model<V, C> model;
  private final Layout layout;
  private final ModelEvaluator functions;
  private final Task task;
  private final double[] x;

  /** Undoes the negation of a maximum. */
  private final double sense;

  ModelAt(Model<V, C> model, Layout layout, ModelEvaluator functions, Task task, double[] x) {
    this.model = model;
    this.layout = layout;
    this.functions = functions;
    this.task = task;
    this.x = x;
    sense = model.description().maximize() ? -1 : 1;
  }

  /** The flat functions, for those who evaluate them many times. */
  public ModelEvaluator functions() {
    return functions;
  }

  double objective() {
    return sense * functions.values(x, new double[task.rowCount()]);
  }

  V gradient() {
    double[] gradient = Patterns.evaluate(task, x, true).gradient;
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] = 0 + sense * gradient[j];
    }
    return model.point(layout, gradient);
  }

  DMatrixSparseCSC hessian() {
    return hessian(sense, new double[task.rowCount()]);
  }

  C constraints() {
    double[] rows = new double[task.rowCount()];
    functions.values(x, rows);
    return model.constraints(functions.split(rows));
  }

  DMatrixSparseCSC jacobian() {
    double[] entries = Patterns.evaluate(task, x, true).jacobian;
    return Matrices.fromRows(functions.jacobianPattern(), entries, x.length);
  }

  public double lagrangian(C multipliers) {
    double[] rows = new double[task.rowCount()];
    double objective = functions.values(x, rows);
    return objective + Vectors.dot(Records.multipliers(model, functions, multipliers), rows);
  }

  public V lagrangianGradient(C multipliers) {
    double[] gradient = new double[x.length];
    with(multipliers).lagrangianGradient(gradient);
    return model.point(layout, gradient);
  }

  public DMatrixSparseCSC lagrangianHessian(C multipliers) {
    return hessian(1, Records.multipliers(model, functions, multipliers));
  }

  public KktResidual residual(C multipliers) {
    Iterate at = with(multipliers);
    return Residuals.of(task, at, Residuals.priceBounds(task, at));
  }

  private Iterate with(C multipliers) {
    Iterate at = Patterns.evaluate(task, x, true);
    Vectors.copy(Records.multipliers(model, functions, multipliers), at.multipliers);
    return at;
  }

  private DMatrixSparseCSC hessian(double objectiveWeight, double[] multipliers) {
    return Patterns.settled(
        () -> {
          if (!Heap.holdsHessian(functions)) {
            throw new IllegalArgumentException(
                "The Hessian of "
                    + model.description().name()
                    + " has too many entries for this heap");
          }
          double[] entries = new double[functions.hessianPattern().size()];
          functions.hessian(x, objectiveWeight, multipliers, entries);
          return Matrices.fromTriangle(functions.hessianPattern(), entries);
        });
  }
}
