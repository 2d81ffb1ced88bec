package dev.karush.examples;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Status;
import org.junit.jupiter.api.Test;

class CanTest {
  @Test
  void theBestCanIsAsTallAsItIsWide() {
    var solution = CanProblem.of(new Can(330)).solve(new Can.Size(1, 1));

    double radius = Math.cbrt(330 / (2 * PI));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().radius()).isCloseTo(radius, within(1e-7));
    assertThat(solution.point().height()).isCloseTo(2 * radius, within(1e-7));
    assertThat(solution.multipliers().holdsVolume()).isCloseTo(-2 / radius, within(1e-7));
  }
}
