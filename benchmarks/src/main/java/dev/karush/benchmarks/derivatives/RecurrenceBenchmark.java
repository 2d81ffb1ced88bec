package dev.karush.benchmarks.derivatives;

import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The gradient of a recurrence beside the user's own method. Both models take a few multiplications
 * a step and call no function, which makes them the hardest kind to keep up with.
 */
public class RecurrenceBenchmark extends Settings {
  @Param({"steering", "predatorPrey"})
  String model = "";

  @Param({"10000", "100000", "1000000"})
  int steps;

  private double[] x;
  private double[] gradient;
  private ToDoubleFunction<double[]> method;
  private Supplier<Derivatives> binder;
  private Derivatives generated;

  @Setup
  @Initializer
  public void bind() {
    if (model.equals("steering")) {
      var steering = new Steering(0.01);
      x = new Random(1).doubles(steps, 0, 1).toArray();
      method = steering::cost;
      binder = () -> new Derivatives(SteeringProblem.of(steering), SteeringProblem.Point::new, x);
    } else {
      var fit = new PredatorPrey(steps, 10.0 / steps, 1.1);
      x = new double[] {1.1, 0.9, 0.8, 1};
      method = fit::misfit;
      binder =
          () -> new Derivatives(PredatorPreyProblem.of(fit), PredatorPreyProblem.Point::new, x);
    }
    gradient = new double[x.length];
    generated = binder.get();
    Derivatives.requireSame(new double[] {gradient()}, new double[] {method()});
  }

  @Benchmark
  public double method() {
    return method.applyAsDouble(x);
  }

  /** The point moves each time, or the last recording would be used again. */
  @Benchmark
  public double gradient() {
    x[0] = Math.nextUp(x[0]);
    return generated.gradient(x, gradient);
  }

  /** With set-up, so that the bytes allocated are all the memory that a gradient needs. */
  @Benchmark
  public double firstGradient() {
    return binder.get().gradient(x, gradient);
  }
}
