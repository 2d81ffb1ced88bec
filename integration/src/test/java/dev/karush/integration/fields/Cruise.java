package dev.karush.integration.fields;

import dev.karush.dsl.Equality;
import dev.karush.dsl.Objective;

/** Moves a cart one metre, from rest to rest, with the least effort. */
final class Cruise {
  /** A mutable simulation, as a programmer of games would write it. */
  private static final class Cart {
    double position;
    double speed;

    void push(double force, double seconds) {
      position += speed * seconds + 0.5 * force * seconds * seconds;
      speed += force * seconds;
    }
  }

  private double stepSeconds = 1;

  void setStepSeconds(double stepSeconds) {
    this.stepSeconds = stepSeconds;
  }

  @Objective
  double effort(double[] forces) {
    double effort = 0;
    for (double force : forces) {
      effort += force * force * this.stepSeconds;
    }
    return effort;
  }

  @Equality
  double[] arrives(double[] forces) {
    Cart cart = new Cart();
    for (double force : forces) {
      cart.push(force, stepSeconds);
    }
    return new double[] {cart.position - 1, cart.speed};
  }
}
