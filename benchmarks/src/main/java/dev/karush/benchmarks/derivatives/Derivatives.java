package dev.karush.benchmarks.derivatives;

import dev.karush.Problem;
import dev.karush.internal.flat.Evaluator;
import dev.karush.internal.model.BoundedModel;
import java.util.Arrays;
import java.util.function.Function;

/** An objective of one vector, evaluated as a method does it in the middle of a solve. */
final class Derivatives {
  private static final double[] NO_ROWS = {};

  private final Evaluator evaluator;

  <V, C> Derivatives(Problem<V, C> problem, Function<double[], V> point, double[] x) {
    double[] lower = new double[x.length];
    double[] upper = new double[x.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    var model = (BoundedModel<V, C>) problem.withBounds(point.apply(lower), point.apply(upper));
    evaluator = model.at(point.apply(x)).functions();
  }

  double gradient(double[] x, double[] gradient) {
    return evaluator.firstOrder(x, NO_ROWS, gradient, NO_ROWS);
  }

  double[] hessian(double[] x, double[] lowerTriangle) {
    evaluator.hessian(x, 1, NO_ROWS, lowerTriangle);
    return lowerTriangle;
  }

  /** A comparison means nothing unless both sides compute the same. */
  static void requireSame(double[] generated, double[] byHand) {
    for (int k = 0; k < byHand.length; k++) {
      if (!(Math.abs(generated[k] - byHand[k]) <= 1e-9 * (1 + Math.abs(byHand[k])))) {
        throw new IllegalStateException(
            "Entry " + k + " is " + generated[k] + ", and by hand " + byHand[k]);
      }
    }
  }
}
