package dev.karush.integration.fields;

import dev.karush.dsl.Objective;
import java.util.Arrays;
import java.util.List;

/** Softmax regression with weight decay. */
@SuppressWarnings("ArrayRecordComponent")
record Classifier(List<Sample> samples, double decay) {
  record Sample(int label, double... features) {}

  @Objective
  double crossEntropy(double[][] weights) {
    return samples.stream().mapToDouble(sample -> loss(weights, sample)).average().orElse(0);
  }

  @Objective
  double penalty(double[][] weights) {
    return decay * Arrays.stream(weights).flatMapToDouble(Arrays::stream).map(w -> w * w).sum();
  }

  private double loss(double[][] weights, Sample sample) {
    double[] scores = new double[weights.length];
    for (int c = 0; c < scores.length; c++) {
      for (int j = 0; j < sample.features().length; j++) {
        scores[c] += weights[c][j] * sample.features()[j];
      }
    }
    double top = Arrays.stream(scores).max().getAsDouble();
    double sum = Arrays.stream(scores).map(s -> s - top).map(Math::exp).sum();
    return top + Math.log(sum) - scores[sample.label()];
  }
}
