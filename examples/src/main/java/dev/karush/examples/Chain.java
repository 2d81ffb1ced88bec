package dev.karush.examples;

import static java.lang.Math.exp;
import static java.lang.Math.sin;

import dev.karush.dsl.Each;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Variables;
import java.util.Arrays;

/**
 * Lukšan and Vlček's problem 5.1: the chained Rosenbrock function, with an equation on every three
 * neighbours. It is as large as one likes, and every term reads at most three variables.
 */
public record Chain(int length) {
  @Variables
  public record Links(double[] x) {}

  public Chain {
    if (length < 3) {
      throw new IllegalArgumentException("A chain needs at least 3 links, not " + length + ".");
    }
  }

  @Objective
  double rosenbrock(double[] x) {
    double sum = 0;
    for (int i = 0; i < length - 1; i++) {
      double bend = x[i] * x[i] - x[i + 1];
      sum += 100 * bend * bend + (x[i] - 1) * (x[i] - 1);
    }
    return sum;
  }

  int triples() {
    return length - 2;
  }

  @Equality
  boolean coupling(@Each("triples") int k, double[] x) {
    double a = x[k];
    double b = x[k + 1];
    double c = x[k + 2];
    return 3 * b * b * b + 2 * c + 4 * b + sin(b - c) * sin(b + c) - a * exp(a - b) == 8;
  }

  /** The customary start. */
  public Links start() {
    double[] x = new double[length];
    Arrays.setAll(x, i -> i % 2 == 0 ? -1.2 : 1);
    return new Links(x);
  }

  /** Solves a chain whose length is the argument, or 1,000. */
  public static void main(String[] args) {
    var chain = new Chain(args.length == 0 ? 1000 : Integer.parseInt(args[0]));
    System.out.println(ChainProblem.of(chain).solve(chain.start()));
  }
}
