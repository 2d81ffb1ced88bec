package dev.karush.integration.solving;

import static java.lang.Math.abs;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Status;
import dev.karush.dsl.Bounds;
import dev.karush.dsl.Each;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Inequality;
import dev.karush.dsl.Objective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models with kinks, branches, infinite slopes and places where they give no number. */
class RoughModelsTest {
  record Roots(double[] edges) {
    @Objective
    double cost(double x) {
      return x;
    }

    @Inequality
    double reach(@Each("edges") double edge, double x) {
      return sqrt(x - edge) - 100;
    }
  }

  @Test
  void whereShorterStepsCannotHelpTheMessageNamesTheMethodAndRow() {
    var solution =
        RoughModelsTest_RootsProblem.of(new Roots(new double[] {-5, 1}))
            .solve(new RoughModelsTest_RootsProblem.Point(3));

    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.message()).contains("reach[1]");
    assertThat(solution.point().x()).isCloseTo(1, within(1e-4));
  }

  @Test
  void aModelThatGivesNoNumberAnywhereNamesTheMethodAndRow() {
    var solution =
        RoughModelsTest_RootsProblem.of(new Roots(new double[] {0, 50}))
            .withBounds(
                new RoughModelsTest_RootsProblem.Point(1),
                new RoughModelsTest_RootsProblem.Point(9))
            .solve(new RoughModelsTest_RootsProblem.Point(3));

    assertThat(solution.status()).isEqualTo(Status.NOT_EVALUABLE);
    assertThat(solution.message()).contains("reach[1]");
    assertThat(solution.point().x()).isEqualTo(3);
  }

  record Entropy() {
    @Objective
    double negative(double[] p) {
      double sum = 0;
      for (double share : p) {
        sum += share * log(share);
      }
      return sum;
    }

    @Equality
    boolean sumsToOne(double[] p) {
      double sum = 0;
      for (double share : p) {
        sum += share;
      }
      return sum == 1;
    }
  }

  @Test
  void stepsIntoNaNAreShortenedAndAStartThereIsLeft() {
    for (double[] start : new double[][] {{9, 0.01, 0.1, 4}, {0, 0, 0, 0}, {-1, 2, -3, 4}}) {
      var solution =
          RoughModelsTest_EntropyProblem.of(new Entropy())
              .solve(new RoughModelsTest_EntropyProblem.Point(start));

      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isCloseTo(-log(4), within(1e-7));
    }
  }

  record Root(double weight, double power) {
    @Objective
    double cost(@Bounds(min = 0) double x) {
      return x + weight * pow(x, power);
    }
  }

  @Test
  void anInfiniteSlopeMayLieAtTheStart() {
    var solution =
        RoughModelsTest_RootProblem.of(new Root(-1, 0.5))
            .solve(new RoughModelsTest_RootProblem.Point(0));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x()).isCloseTo(0.25, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.5})
  void anInfiniteSlopeOrCurvatureMayLieAtTheSolution(double power) {
    var solution =
        RoughModelsTest_RootProblem.of(new Root(1, power))
            .solve(new RoughModelsTest_RootProblem.Point(2));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x()).isZero();
  }

  /** The point nearest in sum to three others. With a weight above √2, the first of them wins. */
  record Depot(double weight) {
    @Objective
    double distance(double x, double y) {
      return weight * sqrt(x * x + y * y) + Math.hypot(x - 1, y) + Math.hypot(x, y - 1);
    }
  }

  @Test
  void aNormMayBeZeroAtTheSolution() {
    var solution =
        RoughModelsTest_DepotProblem.of(new Depot(2))
            .solve(new RoughModelsTest_DepotProblem.Point(3, 1));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(2, within(1e-7));
    assertThat(solution.kkt().max()).isLessThan(1e-5);
  }

  @Test
  void aNormMayBeZeroAtTheStart() {
    var solution =
        RoughModelsTest_DepotProblem.of(new Depot(1))
            .solve(new RoughModelsTest_DepotProblem.Point(0, 0));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x()).isCloseTo((3 - sqrt(3)) / 6, within(1e-7));
  }

  record Shrinkage(double[] data) {
    @Objective
    double cost(double[] w) {
      double sum = 0;
      for (int i = 0; i < w.length; i++) {
        sum += 0.5 * pow(w[i] - data[i], 2) + abs(w[i]);
      }
      return sum;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "interior-point", "bfgs"})
  void kinksAtTheSolutionAreCheckedWithSubgradients(String method) {
    var solution =
        RoughModelsTest_ShrinkageProblem.of(new Shrinkage(new double[] {3, 0.5, -0.2, -2}))
            .solve(
                new RoughModelsTest_ShrinkageProblem.Point(new double[] {1, 1, 1, 1}),
                TrapsTest.using(method));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().w()).containsExactly(new double[] {2, 0, 0, -1}, within(1e-5));
    assertThat(solution.kkt().max()).isLessThan(1e-4);
  }

  @Test
  void aLimitOnALiftedProblemGivesTheTrueValueOfItsBestPoint() {
    var problem = RoughModelsTest_ShrinkageProblem.of(new Shrinkage(new double[] {3, 0.5}));
    var start = new RoughModelsTest_ShrinkageProblem.Point(new double[] {9, 9});

    var solution = problem.solve(start, TrapsTest.using("interior-point").withMaxEvaluations(6));

    assertThat(solution.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(solution.evaluations()).isLessThanOrEqualTo(6);
    assertThat(solution.objective())
        .isEqualTo(problem.objective(solution.point()))
        .isLessThan(problem.objective(start));
  }

  record Ridge() {
    @Objective
    double cost(double x, double y) {
      return x * x - abs(x) + max(y, -2 * y);
    }
  }

  @Test
  void aConcaveKinkIsNoMinimum() {
    var solution =
        RoughModelsTest_RidgeProblem.of(new Ridge())
            .solve(new RoughModelsTest_RidgeProblem.Point(0, 0));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(-0.25, within(1e-7));
  }

  /** Each variable is drawn to the next only once it has passed 1, so the Hessian fills in. */
  record Relay() {
    @Objective
    double cost(double[] x) {
      double sum = pow(x[0] - 5, 2);
      int i = 0;
      while (i + 1 < x.length && x[i] > 1) {
        sum += pow(x[i] - 1, 3) * 1e-9 * pow(x[i + 1] - x[i], 2);
        i++;
      }
      for (int j = 1; j < x.length; j++) {
        sum += pow(x[j] - 5, 2);
      }
      return sum;
    }
  }

  @Test
  void aPatternMayGrowDuringTheSolve() {
    var solution =
        RoughModelsTest_RelayProblem.of(new Relay())
            .solve(new RoughModelsTest_RelayProblem.Point(new double[3]));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x()).containsExactly(new double[] {5, 5, 5}, within(1e-7));
  }
}
