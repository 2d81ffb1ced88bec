package dev.karush.integration.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Lagrangian;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Compares a generated Lagrangian with one written from the model's own methods, along a few lines.
 *
 * @param point makes the variables record of a flat array
 * @param flat the inverse of that
 */
record Differences<V>(Function<double[], V> point, Function<V, double[]> flat) {
  private static final double STEP = 2e-4;

  <C> void check(Lagrangian<V, C> generated, C multipliers, ToDoubleFunction<V> own, double... x) {
    V at = point.apply(x);
    double value = own.applyAsDouble(at);
    assertThat(generated.value(at, multipliers))
        .isCloseTo(value, within(1e-12 * (1 + Math.abs(value))));
    double[] gradient = flat.apply(generated.gradient(at, multipliers));
    DMatrixSparseCSC hessian = generated.hessian(at, multipliers);
    var random = new Random(1);
    for (int line = 0; line < 3; line++) {
      double[] d = random.doubles(x.length, -1, 1).toArray();
      DoubleUnaryOperator along =
          k ->
              own.applyAsDouble(
                  point.apply(
                      IntStream.range(0, x.length)
                          .mapToDouble(i -> x[i] + k * STEP * d[i])
                          .toArray()));
      double slope = 0;
      double curvature = 0;
      for (int i = 0; i < x.length; i++) {
        slope += gradient[i] * d[i];
        for (int j = 0; j < x.length; j++) {
          curvature += d[i] * hessian.get(i, j) * d[j];
        }
      }
      double[] f = IntStream.rangeClosed(-2, 2).mapToDouble(along::applyAsDouble).toArray();
      // The five-point formulas, whose errors are of fourth order in the step.
      assertThat(slope)
          .isCloseTo(
              (f[0] - 8 * f[1] + 8 * f[3] - f[4]) / (12 * STEP),
              within(1e-8 * (1 + Math.abs(slope))));
      assertThat(curvature)
          .isCloseTo(
              (16 * (f[1] + f[3]) - f[0] - 30 * f[2] - f[4]) / (12 * STEP * STEP),
              within(1e-5 * (1 + Math.abs(curvature))));
    }
  }
}
