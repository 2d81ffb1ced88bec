package dev.karush.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Status;
import dev.karush.dsl.Bounds;
import dev.karush.dsl.Convex;
import dev.karush.dsl.Each;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Inequality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Sense;
import dev.karush.dsl.Variables;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConvexityTest {
  private static final double[][] DEFINITE = {{2, 1}, {1, 4}};
  private static final double[][] INDEFINITE = {{1, 3}, {3, 2}};

  record Reading(double value, double weight) {}

  @Convex
  record Mean(List<Reading> readings) {
    @Variables
    record Point(double x) {}

    @Objective
    double error(@Each("readings") Reading reading, double x) {
      return weighted(reading.weight(), x - reading.value());
    }

    private static double weighted(double weight, double residual) {
      return weight * residual * residual;
    }
  }

  @Test
  void positiveWeightsGiveTheGlobalMinimum() {
    var model = new Mean(List.of(new Reading(1, 3), new Reading(5, 1)));

    var solution = ConvexityTest_MeanProblem.of(model).solve(new Mean.Point(0));

    assertThat(solution.isGlobal()).isTrue();
    assertThat(solution.point().x()).isCloseTo(2, within(1e-7));
  }

  @Test
  void aNegativeWeightInAnyRowIsRefusedByName() {
    var model = new Mean(List.of(new Reading(1, 3), new Reading(5, -1), new Reading(2, 1)));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConvexityTest_MeanProblem.of(model).solve(new Mean.Point(0)))
        .withMessageContaining("@Convex")
        .withMessageContaining("'weight'");
  }

  record Parabola(double[] curvature) {
    @Variables
    record Point(@Bounds(min = -1, max = 2) double x) {}

    @Objective
    double height(double x) {
      return curvature[0] * x * x;
    }
  }

  @Test
  void withoutTheAnnotationTheDataOfEachSolveDecide() {
    double[] curvature = {1};
    var problem = ConvexityTest_ParabolaProblem.of(new Parabola(curvature));
    assertThat(problem.solve(new Parabola.Point(-0.9)).isGlobal()).isTrue();

    curvature[0] = -1;
    var solution = problem.solve(new Parabola.Point(-0.9));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.isGlobal()).isFalse();
  }

  static double variance(double[][] covariance, double[] w) {
    double sum = 0;
    for (int i = 0; i < w.length; i++) {
      for (int j = 0; j < w.length; j++) {
        sum += covariance[i][j] * w[i] * w[j];
      }
    }
    return sum;
  }

  @Convex
  record Safest(double[][] covariance) {
    @Variables
    record Point(double[] w) {}

    @Objective(Sense.MAXIMIZE)
    double safety(double[] w) {
      return -variance(covariance, w);
    }

    @Equality
    boolean invested(double[] w) {
      return w[0] + w[1] == 1;
    }
  }

  @Test
  void aQuadraticFormMustHaveASemidefiniteMatrix() {
    var start = new Safest.Point(new double[] {1, 0});

    var solution = ConvexityTest_SafestProblem.of(new Safest(DEFINITE)).solve(start);

    assertThat(solution.isGlobal()).isTrue();
    assertThat(solution.point().w()).containsExactly(new double[] {0.75, 0.25}, within(1e-7));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConvexityTest_SafestProblem.of(new Safest(INDEFINITE)).solve(start))
        .withMessageContaining("safety");
  }

  @Convex
  record Boldest(double[][] covariance) {
    @Variables
    record Point(double[] w) {}

    @Objective(Sense.MAXIMIZE)
    double gain(double[] w) {
      return w[0];
    }

    @Inequality
    boolean risk(double[] w) {
      return Math.sqrt(variance(covariance, w)) <= 1;
    }
  }

  /** The largest first component on the ellipse is the root of the inverse's first entry. */
  @Test
  void soMustAFormUnderARoot() {
    var start = new Boldest.Point(new double[] {0.1, 0.1});

    var solution = ConvexityTest_BoldestProblem.of(new Boldest(DEFINITE)).solve(start);

    assertThat(solution.isGlobal()).isTrue();
    assertThat(solution.objective()).isCloseTo(Math.sqrt(4.0 / 7), within(1e-7));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConvexityTest_BoldestProblem.of(new Boldest(INDEFINITE)).solve(start))
        .withMessageContaining("risk");
  }

  @Convex
  record Utility(double weight, double floor) {
    @Variables
    record Point(double x) {}

    @Objective
    double loss(double x) {
      return x - weight * Math.log(x) + -weight * Math.log(x);
    }

    @Inequality
    boolean near(double x) {
      double sum = floor;
      for (int i = 0; i < 2; i++) {
        sum += x * x;
      }
      return Math.sqrt(sum) <= 100;
    }
  }

  @Test
  void aConditionMayAskForEitherSignOrForTheStartOfASum() {
    var start = new Utility.Point(1);

    var solution = ConvexityTest_UtilityProblem.of(new Utility(2, 1)).solve(start);

    assertThat(solution.isGlobal()).isTrue();
    assertThat(solution.point().x()).isCloseTo(4, within(1e-6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConvexityTest_UtilityProblem.of(new Utility(-2, 1)).solve(start))
        .withMessageContaining("weight");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConvexityTest_UtilityProblem.of(new Utility(2, -1)).solve(start))
        .withMessageContaining("'sum'");
  }

  record Wells() {
    @Variables
    record Point(double x) {}

    @Objective
    double depth(double x) {
      return (x * x - 1) * (x * x - 1) + 0.1 * x;
    }
  }

  @Test
  void anUnprovedOptimumIsNotGlobal() {
    var solution = ConvexityTest_WellsProblem.of(new Wells()).solve(new Wells.Point(1));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.isGlobal()).isFalse();
  }
}
