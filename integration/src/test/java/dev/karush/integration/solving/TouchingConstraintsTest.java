package dev.karush.integration.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Method;
import dev.karush.Options;
import dev.karush.Status;
import dev.karush.dsl.Bounds;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Inequality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Variables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Places that derivatives describe badly: contacts, corners, tips and endless curves. */
class TouchingConstraintsTest {
  private static Options using(String method) {
    return Options.defaults().withMethod(Method.named(method));
  }

  record Circle() {
    @Variables
    record At(@Bounds(min = -1, max = 1) double x, @Bounds(min = -1, max = 1) double y) {}

    @Objective
    double height(double x, double y) {
      return 4 * x + 3 * y;
    }

    @Equality
    boolean round(double x, double y) {
      return x * x + y * y == 1;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqp", "interior-point"})
  void aBoundThatTouchesACircleDoesNotEndTheWayRoundIt(String method) {
    var problem = TouchingConstraintsTest_CircleProblem.of(new Circle());
    for (int degrees = 0; degrees < 360; degrees += 30) {
      double angle = Math.toRadians(degrees);

      var solution = problem.solve(new Circle.At(Math.cos(angle), Math.sin(angle)), using(method));

      assertThat(solution.status()).as("from %d°", degrees).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).as("from %d°", degrees).isCloseTo(-5, within(1e-6));
    }
  }

  /** Two parabolas that touch at the origin, and leave a way through on the left or none. */
  record Neck(double leftwards) {
    @Variables
    record At(@Bounds(min = -1) double x, double y) {}

    @Objective
    double east(double x) {
      return x;
    }

    @Inequality
    boolean between(double x, double y) {
      return y >= x * x && y <= x * x * (1 + x + leftwards);
    }
  }

  @Test
  void aNeckIsPassed() {
    var solution = TouchingConstraintsTest_NeckProblem.of(new Neck(2)).solve(new Neck.At(1, 2));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x()).isCloseTo(-1, within(1e-7));
  }

  @Test
  void aCuspIsNotPassed() {
    var solution = TouchingConstraintsTest_NeckProblem.of(new Neck(0)).solve(new Neck.At(1, 2));

    assertThat(solution.orElseThrow().x()).isCloseTo(0, within(1e-4));
  }

  /** A loop from x = −1 that crosses itself at the origin. */
  record Loop() {
    @Variables
    record At(double x, double y) {}

    @Objective
    double east(double x) {
      return x;
    }

    @Equality
    boolean on(double x, double y) {
      return y * y == x * x * (x + 1);
    }
  }

  @Test
  void aCurveIsFollowedThroughItsCrossing() {
    var solution = TouchingConstraintsTest_LoopProblem.of(new Loop()).solve(new Loop.At(1, 1.4));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x()).isCloseTo(-1, within(1e-7));
  }

  record Parcel() {
    @Variables
    record Sides(double a, double b, double c) {}

    @Objective
    double lostVolume(double a, double b, double c) {
      return -a * b * c;
    }

    @Inequality
    boolean fits(double a, double b, double c) {
      return a + 2 * b + 2 * c <= 72 && a >= 0 && b >= 0 && c >= 0;
    }
  }

  @Test
  void aCornerOfRowsIsLeftLikeOneOfBounds() {
    var solution =
        TouchingConstraintsTest_ParcelProblem.of(new Parcel()).solve(new Parcel.Sides(0, 0, 0));

    assertThat(solution.objective()).isCloseTo(-24.0 * 12 * 12, within(1e-4));
  }

  record Ledge() {
    @Variables
    record At(double x, double y) {}

    @Objective
    double height(double x, double y) {
      return Math.pow(x - y, 3) + Math.pow(x + y - 2, 2);
    }

    @Inequality
    boolean fenced(double x, double y) {
      return x - y >= -1;
    }
  }

  @Test
  void anInflectionAlongASoftDirectionIsPassed() {
    var solution = TouchingConstraintsTest_LedgeProblem.of(new Ledge()).solve(new Ledge.At(3, 1));

    assertThat(solution.objective()).isCloseTo(-1, within(1e-6));
  }

  record Gutter() {
    @Variables
    record At(double x, double y) {}

    @Objective
    double height(double x, double y) {
      return (x - y) * (x - y) + 1e-7 * x;
    }
  }

  @Test
  void aCrawlDownAnEndlessValleyIsNoOptimumWhereRoundingStopsIt() {
    var solution =
        TouchingConstraintsTest_GutterProblem.of(new Gutter())
            .solve(new Gutter.At(0, 0), using("newton"));

    assertThat(solution.status()).isIn(Status.UNBOUNDED, Status.STALLED);
  }

  record Cone() {
    @Variables
    record At(double x, double y, double z) {}

    @Objective
    double tilt(double x, double z) {
      return z + x / 2;
    }

    @Inequality
    boolean inside(double x, double y, double z) {
      return Math.sqrt(x * x + y * y) <= z;
    }
  }

  @Test
  void aStartAtTheOptimalTipOfAConeIsRecognised() {
    var solution = TouchingConstraintsTest_ConeProblem.of(new Cone()).solve(new Cone.At(0, 0, 0));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(0, within(1e-8));
  }

  record Curve(int power) {
    @Variables
    record At(double x, double y) {}

    @Objective
    double west(double x) {
      return -x;
    }

    @Equality
    double on(double x, double y) {
      return power < 0 ? x * y - 1 : y - x * x;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 2})
  void anEndlessFallAlongACurveIsUnbounded(int power) {
    var solution =
        TouchingConstraintsTest_CurveProblem.of(new Curve(power))
            .solve(new Curve.At(1, 1), using("sqp"));

    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
  }
}
