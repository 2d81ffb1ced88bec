package dev.karush.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Status;
import dev.karush.dsl.BlackBox;
import dev.karush.dsl.Bounds;
import dev.karush.dsl.Convex;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Objective;
import org.junit.jupiter.api.Test;

/** Each way in which the runtime evaluates generated code, reached from an annotated model. */
class EvaluationTest {
  record Chebyshev(int intervals) {
    @Objective
    double worstError(double slope, double intercept) {
      double worst = 0;
      for (int k = 0; k <= intervals; k++) {
        double t = (double) k / intervals;
        worst = Math.max(worst, Math.abs(slope * t + intercept - t * t));
      }
      return worst;
    }
  }

  @Test
  void theBestLineThroughAParabolaIsFoundAtItsKinks() {
    var solution =
        EvaluationTest_ChebyshevProblem.of(new Chebyshev(100))
            .solve(new EvaluationTest_ChebyshevProblem.Point(0, 0));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().slope()).isCloseTo(1, within(1e-7));
    assertThat(solution.objective()).isCloseTo(0.125, within(1e-7));
  }

  record Savings(int years) {
    @Objective
    double balance(double growth, double deposit) {
      double balance = 0;
      for (int year = 0; year < years; year++) {
        balance = balance * growth + deposit;
      }
      return balance;
    }
  }

  @Test
  void aLongRecurrenceHasTheDerivativesOfItsLimit() {
    var problem = EvaluationTest_SavingsProblem.of(new Savings(100_000));
    var point = new EvaluationTest_SavingsProblem.Point(0.5, 3);

    // The limit is deposit / (1 − growth).
    assertThat(problem.gradient(point).growth()).isCloseTo(12, within(1e-12));
    assertThat(problem.hessian(point).get(0, 0)).isCloseTo(48, within(1e-11));
    assertThat(problem.hessian(point).get(0, 1)).isCloseTo(4, within(1e-11));
  }

  record Simulated() {
    @Objective
    double cost(@Bounds(min = 0, max = 1) double share) {
      return simulate(1 - share) + share * share;
    }

    @BlackBox
    double simulate(double remainder) {
      if (remainder < 0 || remainder > 1) {
        throw new IllegalArgumentException("remainder " + remainder);
      }
      return Math.exp(remainder);
    }
  }

  @Test
  void aHelperIsDifferencedInsideTheRangeThatTheBoundsGiveItsArgument() {
    var problem = EvaluationTest_SimulatedProblem.of(new Simulated());

    assertThat(problem.gradient(new EvaluationTest_SimulatedProblem.Point(1)).share())
        .isCloseTo(1, within(1e-8));
    assertThat(problem.gradient(new EvaluationTest_SimulatedProblem.Point(0)).share())
        .isCloseTo(-Math.E, within(1e-8));
  }

  @Convex
  record Portfolio(double covariance) {
    @Objective
    double risk(double a, double b) {
      return a * a + 2 * covariance * a * b + b * b;
    }

    @Equality
    boolean invested(double a, double b) {
      return a + b == 1;
    }
  }

  @Test
  void convexityIsCheckedAgainstTheData() {
    var start = new EvaluationTest_PortfolioProblem.Point(1, 0);

    var solution = EvaluationTest_PortfolioProblem.of(new Portfolio(0.5)).solve(start);
    assertThat(solution.isGlobal()).isTrue();
    assertThat(solution.objective()).isCloseTo(0.75, within(1e-8));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EvaluationTest_PortfolioProblem.of(new Portfolio(1.5)).solve(start))
        .withMessageContaining("risk");
  }
}
