package dev.karush.internal.run;

import java.util.Arrays;

/** A point in the user's units, as it passes between methods and solves. Never written to. */
final class Candidate {
  final double[] x;
  final double[] multipliers;
  final double[] boundMultipliers;

  /** The largest magnitude that each variable had on the way here. */
  final double[] reach;

  /** Whether the multipliers are those of a solution nearby. */
  final boolean warm;

  Candidate(
      double[] x, double[] multipliers, double[] boundMultipliers, double[] reach, boolean warm) {
    this.x = x;
    this.multipliers = multipliers;
    this.boundMultipliers = boundMultipliers;
    this.reach = reach;
    this.warm = warm;
  }

  /** A point with no past. */
  static Candidate at(double[] x, int rowCount) {
    return new Candidate(
        x, new double[rowCount], new double[x.length], new double[x.length], false);
  }

  /** This past and these multipliers at another point, in a task that may have other sizes. */
  Candidate movedTo(double[] other, int rowCount) {
    return new Candidate(
        other,
        Arrays.copyOf(multipliers, rowCount),
        Arrays.copyOf(boundMultipliers, other.length),
        Arrays.copyOf(reach, other.length),
        warm);
  }

  Candidate withWarmth(boolean warmth) {
    return new Candidate(x, multipliers, boundMultipliers, reach, warmth);
  }
}
