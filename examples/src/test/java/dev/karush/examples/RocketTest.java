package dev.karush.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Status;
import org.junit.jupiter.api.Test;

class RocketTest {
  @Test
  void reachesThePublishedHeightByBurningThenThrottlingThenCoasting() {
    var solution = new Rocket(400).solve();

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(1.01283, within(1e-5));
    double[] thrust = solution.point().thrust();
    assertThat(thrust[20]).isCloseTo(3.5, within(1e-3));
    assertThat(thrust[90]).isBetween(1.0, 3.0);
    assertThat(thrust[300]).isCloseTo(0, within(1e-3));
  }
}
