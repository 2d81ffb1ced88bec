package dev.karush.benchmarks.derivatives;

import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A function of a dot product: generated kernels beside hand-written ones. */
public class LogisticBenchmark extends Settings {
  private static final int ROWS = 10_000;

  @Param({"10", "200"})
  int features;

  private Logistic model;
  private double[] weights;
  private double[] gradient;
  private double[] triangle;
  private double[][] square;
  private Derivatives generated;

  @Setup
  @Initializer
  public void bind() {
    Random random = new Random(1);
    double[][] rows = new double[ROWS][];
    Arrays.setAll(rows, i -> random.doubles(features, -1, 1).toArray());
    model = new Logistic(rows, random.doubles(ROWS, -1, 1).map(Math::signum).toArray());
    weights = random.doubles(features, -0.1, 0.1).toArray();
    generated = new Derivatives(LogisticProblem.of(model), LogisticProblem.Point::new, weights);
    gradient = new double[features];
    triangle = new double[features * (features + 1) / 2];
    square = new double[features][features];
    double[] byHand = new double[features];
    model.gradientByHand(weights, byHand);
    generated.gradient(weights, gradient);
    Derivatives.requireSame(gradient, byHand);
    Derivatives.requireSame(hessian(), hessianByHand()[0]);
  }

  @Benchmark
  public double gradient() {
    return generated.gradient(weights, gradient);
  }

  @Benchmark
  public double gradientByHand() {
    return model.gradientByHand(weights, gradient);
  }

  @Benchmark
  public double[] hessian() {
    return generated.hessian(weights, triangle);
  }

  @Benchmark
  public double[][] hessianByHand() {
    return model.hessianByHand(weights, square);
  }
}
