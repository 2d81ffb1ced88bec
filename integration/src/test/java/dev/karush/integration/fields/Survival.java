package dev.karush.integration.fields;

import dev.karush.dsl.Objective;
import dev.karush.dsl.Sense;
import java.util.List;
import java.util.Map;

/** The likelihood of censored exponential lifetimes, with one hazard for each arm of a trial. */
record Survival(Map<Arm, List<Patient>> patients) {
  enum Arm {
    PLACEBO,
    TREATED
  }

  enum Outcome {
    DIED,
    CENSORED
  }

  record Patient(double months, Outcome outcome) {}

  @Objective(Sense.MAXIMIZE)
  double logLikelihood(double baseline, double effect) {
    double total = 0;
    for (var entry : patients.entrySet()) {
      double hazard = Math.exp(entry.getKey() == Arm.TREATED ? baseline + effect : baseline);
      total +=
          entry.getValue().stream()
              .filter(p -> p.months() > 0)
              .map(p -> contribution(p, hazard))
              .reduce(0.0, Double::sum);
    }
    return total;
  }

  private static double contribution(Patient patient, double hazard) {
    return switch (patient.outcome()) {
      case DIED -> Math.log(hazard) - hazard * patient.months();
      case CENSORED -> -hazard * patient.months();
    };
  }
}
