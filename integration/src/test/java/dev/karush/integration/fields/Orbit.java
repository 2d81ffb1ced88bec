package dev.karush.integration.fields;

import dev.karush.dsl.Bounds;
import dev.karush.dsl.Objective;
import java.util.Optional;

/** Finds a planet's eccentricity from its distances, solving Kepler's equation on the way. */
final class Orbit {
  record Sighting(double meanAnomaly, double distance, Optional<Double> error) {}

  private final Iterable<Sighting> sightings;

  Orbit(Iterable<Sighting> sightings) {
    this.sightings = sightings;
  }

  @Objective
  double chiSquared(@Bounds(min = 0) double axis, @Bounds(min = 0, max = 0.9) double eccentricity) {
    double chi = 0;
    for (Sighting seen : sightings) {
      if (Double.isNaN(seen.distance())) {
        continue;
      }
      double residual =
          distance(axis, eccentricity, Math.toRadians(seen.meanAnomaly())) - seen.distance();
      residual /= seen.error().orElse(1.0);
      chi += residual * residual;
    }
    return chi;
  }

  static double distance(double axis, double e, double mean) {
    double anomaly = mean;
    for (int iteration = 0; ; iteration++) {
      double step = (anomaly - e * Math.sin(anomaly) - mean) / (1 - e * Math.cos(anomaly));
      anomaly -= step;
      if (Math.abs(step) < 1e-14) {
        break;
      } else if (iteration > 50) {
        throw new IllegalStateException(String.format("no convergence for e = %.3f", e));
      }
    }
    return axis * (1 - e * Math.cos(anomaly));
  }
}
