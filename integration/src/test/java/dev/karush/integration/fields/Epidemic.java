package dev.karush.integration.fields;

import dev.karush.dsl.Bounds;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Variables;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Fits the rates of an SIR epidemic to daily counts, by Runge-Kutta over a lambda. */
final class Epidemic {
  @Variables
  record Rates(@Bounds(min = 0) double infection, @Bounds(min = 0) double recovery) {}

  interface Dynamics {
    double[] at(double time, double[] state);
  }

  private static final int STEPS_PER_DAY = 2;
  private final double[] infected;

  Epidemic(double[] infected) {
    this.infected = infected.clone();
  }

  @Objective
  double misfit(double infection, double recovery) {
    double[] predicted = simulate(infection, recovery, infected.length);
    double sum = 0;
    for (int day = 0; day < infected.length; day++) {
      sum += Math.pow(predicted[day] - infected[day], 2);
    }
    return sum;
  }

  static double[] simulate(double infection, double recovery, int days) {
    Dynamics sir =
        (t, y) ->
            new double[] {-infection * y[0] * y[1], infection * y[0] * y[1] - recovery * y[1]};
    double[] state = {0.99, 0.01};
    double[] curve = new double[days];
    double h = 1.0 / STEPS_PER_DAY;
    for (int day = 0; day < days; day++) {
      for (int k = 0; k < STEPS_PER_DAY; k++) {
        state = rungeKutta(sir, day + k * h, state, h);
      }
      curve[day] = state[1];
    }
    return curve;
  }

  private static double[] rungeKutta(Dynamics f, double t, double[] y, double h) {
    double[] k1 = f.at(t, y);
    double[] k2 = f.at(t + h / 2, step(y, h / 2, k1));
    double[] k3 = f.at(t + h / 2, step(y, h / 2, k2));
    double[] k4 = f.at(t + h, step(y, h, k3));
    double[] next = new double[y.length];
    Arrays.setAll(next, i -> y[i] + h / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
    return next;
  }

  private static double[] step(double[] y, double h, double[] slope) {
    return IntStream.range(0, y.length).mapToDouble(i -> y[i] + h * slope[i]).toArray();
  }
}
