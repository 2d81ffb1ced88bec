package dev.karush.benchmarks.derivatives;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A sum of small terms: generated kernels beside hand-written ones. */
public class RosenbrockBenchmark extends Settings {
  @Param({"1000", "100000"})
  int variables;

  private double[] x;
  private double[] gradient;
  private double[] hessian;
  private Derivatives generated;

  @Setup
  @Initializer
  public void bind() {
    x = new Random(1).doubles(variables, -1, 1).toArray();
    generated =
        new Derivatives(RosenbrockProblem.of(new Rosenbrock()), RosenbrockProblem.Point::new, x);
    gradient = new double[variables];
    hessian = new double[2 * variables - 1];
    double[] byHand = new double[variables];
    Rosenbrock.gradientByHand(x, byHand);
    generated.gradient(x, gradient);
    Derivatives.requireSame(gradient, byHand);
    Derivatives.requireSame(hessian().clone(), hessianByHand());
  }

  @Benchmark
  public double gradient() {
    return generated.gradient(x, gradient);
  }

  @Benchmark
  public double gradientByHand() {
    return Rosenbrock.gradientByHand(x, gradient);
  }

  @Benchmark
  public double[] hessian() {
    return generated.hessian(x, hessian);
  }

  @Benchmark
  public double[] hessianByHand() {
    return Rosenbrock.hessianByHand(x, hessian);
  }
}
