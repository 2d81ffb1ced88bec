package dev.karush.integration.fields;

import dev.karush.dsl.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Atoms that attract and repel by the Lennard-Jones potential. */
record Cluster(double depth, double diameter) {
  @Objective
  double energy(double[][] atoms) {
    List<double[]> placed = new ArrayList<>();
    List<Double> energies = new ArrayList<>();
    for (double[] atom : atoms) {
      for (double[] other : placed) {
        energies.add(pair(distance(atom, other)));
      }
      placed.add(atom);
    }
    return energies.stream().mapToDouble(Double::doubleValue).sum();
  }

  private double pair(double r) {
    double sixth = power(diameter / r, 6);
    return 4 * depth * (sixth * sixth - sixth);
  }

  private static double power(double base, int exponent) {
    if (exponent == 0) {
      return 1;
    }
    double half = power(base, exponent >> 1);
    return (exponent & 1) == 0 ? half * half : half * half * base;
  }

  private static double distance(double[] a, double[] b) {
    return norm(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  }

  private static double norm(double... components) {
    return Math.sqrt(Arrays.stream(components).reduce(0, (sum, c) -> sum + c * c));
  }
}
