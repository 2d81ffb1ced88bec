package dev.karush.integration.fields;

import dev.karush.dsl.Bounds;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Objective;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Wardrop's equilibrium of traffic, as the minimum of Beckmann's potential. */
record Traffic(Map<String, Road> roads, List<List<String>> routes, int demand) {
  record Road(double freeTime, double timePerCar) {
    double time(double cars) {
      return freeTime + timePerCar * cars;
    }
  }

  @Objective
  double potential(@Bounds(min = 0) double[] flows) {
    Map<String, Double> cars = new HashMap<>();
    for (int r = 0; r < routes.size(); r++) {
      for (String name : routes.get(r)) {
        cars.merge(name, flows[r], Double::sum);
      }
    }
    double potential = 0;
    for (String name : roads.keySet()) {
      potential += simpson(roads.get(name)::time, cars.getOrDefault(name, 0.0));
    }
    return potential;
  }

  @Equality
  double everyoneTravels(double[] flows) {
    return Arrays.stream(flows).sum() - demand;
  }

  private static double simpson(DoubleUnaryOperator f, double to) {
    return to / 6 * (f.applyAsDouble(0) + 4 * f.applyAsDouble(to / 2) + f.applyAsDouble(to));
  }
}
