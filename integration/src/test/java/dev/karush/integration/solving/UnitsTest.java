package dev.karush.integration.solving;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Solution;
import dev.karush.Status;
import dev.karush.dsl.Bounds;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Inequality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Changing the units of variables, objective or rows changes neither answer nor status. */
class UnitsTest {
  /**
   * Problem 71 of Hock and Schittkowski. Units 0 to 3 are the variables', then f's and the rows'.
   */
  record Hs71(double[] unit, double radiusSquared) {
    @Variables
    record V(double[] x) {}

    @Objective
    double cost(double[] x) {
      double a = x[0] / unit[0];
      double c = x[2] / unit[2];
      return unit[4] * (a * x[3] / unit[3] * (a + x[1] / unit[1] + c) + c);
    }

    @Inequality
    double product(double[] x) {
      return unit[5] * (25 - x[0] / unit[0] * x[1] / unit[1] * x[2] / unit[2] * x[3] / unit[3]);
    }

    @Equality
    double sphere(double[] x) {
      double sum = 0;
      for (int j = 0; j < 4; j++) {
        sum += pow(x[j] / unit[j], 2);
      }
      return unit[6] * (sum - radiusSquared);
    }

    V scaled(double... x) {
      return new V(IntStream.range(0, 4).mapToDouble(j -> x[j] * unit[j]).toArray());
    }
  }

  private static double[] units(List<Integer> exponents) {
    return exponents.stream().mapToDouble(exponent -> pow(10, exponent)).toArray();
  }

  private static Solution<Hs71.V, UnitsTest_Hs71Problem.Constraints> solve(Hs71 model) {
    return UnitsTest_Hs71Problem.of(model)
        .withBounds(model.scaled(1, 1, 1, 1), model.scaled(5, 5, 5, 5))
        .solve(model.scaled(1, 5, 5, 1));
  }

  @Property(tries = 150, seed = "1")
  void aConstrainedOptimumAndItsMultipliersStay(
      @ForAll @Size(7) List<@IntRange(min = -8, max = 8) Integer> exponents) {
    double[] unit = units(exponents);

    var solution = solve(new Hs71(unit, 40));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    double[] x = solution.point().x();
    Arrays.setAll(x, j -> x[j] / unit[j]);
    assertThat(x).containsExactly(new double[] {1, 4.7429996, 3.8211500, 1.3794083}, within(2e-6));
    assertThat(solution.multipliers().product() * unit[5] / unit[4])
        .isCloseTo(0.5522937, within(1e-5));
    assertThat(solution.multipliers().sphere() * unit[6] / unit[4])
        .isCloseTo(0.1614686, within(1e-5));
  }

  @Property(tries = 40, seed = "2")
  void anInfeasibleProblemStaysSo(
      @ForAll @Size(7) List<@IntRange(min = -8, max = 8) Integer> exponents) {
    // On a sphere of squared radius 19, the product is at most (19/4)² < 25.
    var solution = solve(new Hs71(units(exponents), 19));

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.message()).contains("product", "sphere");
  }

  /**
   * Rosenbrock's function within a disc. Units 0 and 1 are the variables', then f's and the row's.
   */
  record Valley(double[] unit, double radiusSquared) {
    @Objective
    double cost(double x, double y) {
      return unit[2] * (pow(1 - x / unit[0], 2) + 100 * pow(y / unit[1] - pow(x / unit[0], 2), 2));
    }

    @Inequality
    double disc(double x, double y) {
      return unit[3] * (pow(x / unit[0], 2) + pow(y / unit[1], 2) - radiusSquared);
    }
  }

  @Property(tries = 150, seed = "3")
  void aStartAtZeroThatTellsNothingOfUnitsServesToo(
      @ForAll @Size(4) List<@IntRange(min = -8, max = 8) Integer> exponents,
      @ForAll boolean binds) {
    double[] unit = units(exponents);

    var solution =
        UnitsTest_ValleyProblem.of(new Valley(unit, binds ? 1 : 9))
            .solve(new UnitsTest_ValleyProblem.Point(0, 0));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x() / unit[0]).isCloseTo(binds ? 0.7864152 : 1, within(1e-6));
    assertThat(solution.point().y() / unit[1]).isCloseTo(binds ? 0.6176983 : 1, within(1e-6));
  }

  /**
   * A linear programme whose solution (3, 0, 1) has a zero. Units: the variables', f's, the rows'.
   */
  record Blend(double[] unit) {
    @Variables
    record V(@Bounds(min = 0) double x, @Bounds(min = 0) double y, @Bounds(min = 0) double z) {}

    @Objective
    double cost(double x, double y, double z) {
      return unit[3] * (x / unit[0] + 5 * y / unit[1] + 2 * z / unit[2]);
    }

    @Equality
    double total(double x, double y, double z) {
      return unit[4] * (x / unit[0] + y / unit[1] + z / unit[2] - 4);
    }

    @Inequality
    double ratio(double x, double z) {
      return unit[5] * (x / unit[0] - 3 * z / unit[2]);
    }
  }

  @Property(tries = 150, seed = "4")
  void aLinearProgrammeKeepsItsVertex(
      @ForAll @Size(6) List<@IntRange(min = -8, max = 8) Integer> exponents) {
    double[] unit = units(exponents);

    var solution = UnitsTest_BlendProblem.of(new Blend(unit)).solve(new Blend.V(0, 0, 0));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x() / unit[0]).isCloseTo(3, within(1e-6));
    assertThat(solution.point().y() / unit[1]).isCloseTo(0, within(1e-6));
    assertThat(solution.boundMultipliers().y() * unit[1] / unit[3]).isCloseTo(-3.75, within(1e-5));
  }

  /** A double well, from the saddle between its minima at x = ±1, y = 0. */
  record Wells(double[] unit) {
    @Objective
    double cost(double x, double y) {
      return unit[2] * (pow(pow(x / unit[0], 2) - 1, 2) + pow(y / unit[1], 2));
    }
  }

  @Property(tries = 150, seed = "5")
  void aSaddleIsLeft(@ForAll @Size(3) List<@IntRange(min = -8, max = 8) Integer> exponents) {
    double[] unit = units(exponents);

    var solution =
        UnitsTest_WellsProblem.of(new Wells(unit))
            .solve(new UnitsTest_WellsProblem.Point(0, unit[1]));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(abs(solution.point().x()) / unit[0]).isCloseTo(1, within(1e-6));
    assertThat(solution.point().y() / unit[1]).isCloseTo(0, within(1e-6));
  }
}
