package app;

import dev.karush.dsl.Objective;
import physics.Air;

final class Glider {
  private final double[] weights = {1, 2};

  @Objective
  double cost(double span, double speed) {
    return weights[0] * Wing.cost(span) + weights[1] * Air.drag(speed);
  }
}
