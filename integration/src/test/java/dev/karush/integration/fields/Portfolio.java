package dev.karush.integration.fields;

import dev.karush.dsl.Bounds;
import dev.karush.dsl.Each;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Inequality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Markowitz's portfolio of least variance, with a cap on each sector. */
@SuppressWarnings("ArrayRecordComponent")
record Portfolio(
    List<Asset> assets, double[][] covariance, Map<String, Double> caps, double target) {
  record Asset(String sector, double expectedReturn) {}

  @Variables
  record Weights(@Bounds(min = 0, max = 1) double[] w) {}

  @Objective
  double variance(double[] w) {
    return IntStream.range(0, w.length).mapToDouble(i -> w[i] * dot(covariance[i], w)).sum();
  }

  @Equality
  boolean budget(double[] w) {
    return Arrays.stream(w).sum() == 1;
  }

  @Inequality
  boolean earnsEnough(double[] w) {
    double[] returns = assets.stream().mapToDouble(Asset::expectedReturn).toArray();
    return dot(returns, w) >= target;
  }

  List<String> sectors() {
    return caps.keySet().stream().sorted().toList();
  }

  @Inequality
  double exposure(@Each("sectors") String sector, double[] w) {
    var total = 0.0;
    for (var i = 0; i < w.length; i++) {
      if (assets.get(i).sector().equals(sector)) {
        total += w[i];
      }
    }
    return total - caps.get(sector);
  }

  private static double dot(double[] a, double[] b) {
    if (a.length != b.length) {
      throw new IllegalArgumentException("lengths differ: " + a.length + " and " + b.length);
    }
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
