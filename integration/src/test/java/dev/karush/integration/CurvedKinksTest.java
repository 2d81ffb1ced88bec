package dev.karush.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Status;
import dev.karush.dsl.Bounds;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Objective;
import org.junit.jupiter.api.Test;

/** Kinks that lead into nonlinear operations, which may or may not smooth them. */
class CurvedKinksTest {
  record Pipes() {
    @Objective
    double loss(double wide, double narrow) {
      return Math.pow(Math.abs(wide), 2.5) + 8 * Math.pow(Math.abs(narrow), 2.5);
    }

    @Equality
    boolean carries(double wide, double narrow) {
      return wide + narrow == 5;
    }
  }

  @Test
  void aKinkThatAPowerSmoothsIsNotRewritten() {
    var solution =
        CurvedKinksTest_PipesProblem.of(new Pipes())
            .solve(new CurvedKinksTest_PipesProblem.Point(-3, 2));

    // Equal marginal losses put the flows in the ratio 8^(2/3) = 4.
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().wide()).isCloseTo(4, within(1e-7));
    assertThat(solution.message()).doesNotContain("auxiliary");
  }

  record Cusp() {
    @Objective
    double cost(double x, double y) {
      double distance = Math.abs(x - y);
      return distance + Math.pow(distance, 1.5) + (x - 1) * (x - 1) + (y - 1.5) * (y - 1.5);
    }
  }

  @Test
  void aSharpKinkUnderAPowerIsRewrittenWithinThePowersDomain() {
    var solution =
        CurvedKinksTest_CuspProblem.of(new Cusp())
            .solve(new CurvedKinksTest_CuspProblem.Point(4, -3));

    // The squares pull x and y apart with a force of 1/2, and the kink holds up to 1.
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x()).isCloseTo(1.25, within(1e-7));
    assertThat(solution.point().y()).isCloseTo(1.25, within(1e-7));
    assertThat(solution.message()).contains("auxiliary");
  }

  record Switch() {
    @Objective
    double cost(@Bounds(min = 0, max = 1) double share, double price, double offset) {
      return share * (Math.max(price, 0) - 1) + (price + 1) * (price + 1) + Math.abs(offset);
    }
  }

  @Test
  void aSlackAuxiliaryVariableHidesNoDescent() {
    // Once the share is 0, nothing pulls the variable for the max down from the first price.
    var solution =
        CurvedKinksTest_SwitchProblem.of(new Switch())
            .solve(new CurvedKinksTest_SwitchProblem.Point(0.01, 50, 1));

    assertThat(solution.point().share()).isCloseTo(1, within(1e-12));
    assertThat(solution.objective()).isCloseTo(-1, within(1e-6));
  }
}
