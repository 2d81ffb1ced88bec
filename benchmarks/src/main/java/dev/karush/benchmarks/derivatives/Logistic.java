package dev.karush.benchmarks.derivatives;

import dev.karush.dsl.Objective;
import java.util.Arrays;

/** Logistic loss, with derivatives written by hand for comparison. Labels are 1 or −1. */
final class Logistic {
  final double[][] features;
  final double[] labels;

  Logistic(double[][] features, double[] labels) {
    this.features = features;
    this.labels = labels;
  }

  @Objective
  double loss(double[] weights) {
    double loss = 0;
    for (int i = 0; i < features.length; i++) {
      loss += Math.log1p(Math.exp(-labels[i] * dot(features[i], weights)));
    }
    return loss;
  }

  private static double dot(double[] row, double[] weights) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += row[j] * weights[j];
    }
    return sum;
  }

  double gradientByHand(double[] weights, double[] gradient) {
    Arrays.fill(gradient, 0);
    double loss = 0;
    for (int i = 0; i < features.length; i++) {
      double[] row = features[i];
      double odds = Math.exp(-labels[i] * dot(row, weights));
      loss += Math.log1p(odds);
      double slope = -labels[i] * odds / (1 + odds);
      for (int j = 0; j < row.length; j++) {
        gradient[j] += slope * row[j];
      }
    }
    return loss;
  }

  /** One rank-one update per row, into elements j and on of line j. */
  double[][] hessianByHand(double[] weights, double[][] hessian) {
    for (double[] line : hessian) {
      Arrays.fill(line, 0);
    }
    for (int i = 0; i < features.length; i++) {
      double[] row = features[i];
      double odds = Math.exp(-labels[i] * dot(row, weights));
      double curvature = odds / ((1 + odds) * (1 + odds));
      for (int j = 0; j < row.length; j++) {
        double[] line = hessian[j];
        double scale = curvature * row[j];
        for (int k = j; k < row.length; k++) {
          line[k] += scale * row[k];
        }
      }
    }
    return hessian;
  }
}
