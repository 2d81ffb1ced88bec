package dev.karush.internal.run;

import static dev.karush.testing.Formulas.minimize;
import static dev.karush.testing.Formulas.rosenbrock;
import static dev.karush.testing.Formulas.system;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Method;
import dev.karush.Options;
import dev.karush.Status;
import dev.karush.testing.Formulas;
import org.junit.jupiter.api.Test;

/** Solves that have no optimum to report, and the status that each must get. */
class EndingsTest {
  @Test
  void aFallWithoutEndIsUnboundedHoweverSlowOrSudden() {
    assertThat(minimize(2, x -> x[0].add(x[1].square())).solve(0, 1).status())
        .isEqualTo(Status.UNBOUNDED);
    assertThat(minimize(1, x -> x[0].pow(3)).solve(1).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(minimize(1, x -> x[0].log().negate()).solve(1).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(minimize(1, x -> x[0].log()).bounds(0, 0, 9).solve(1).status())
        .isEqualTo(Status.UNBOUNDED);
    assertThat(minimize(1, x -> x[0].subtract(1).pow(-2).negate()).solve(2.3).status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aRayIsUnboundedOnlyIfItIsFeasible() {
    Formulas ray =
        minimize(2, x -> x[0].negate()).equality("one", x -> x[0].subtract(x[1]).subtract(1));

    assertThat(ray.solve(0, 0).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(ray.equality("two", x -> x[0].subtract(x[1]).subtract(2)).solve(0, 0).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aHugeMinimumIsNotUnbounded() {
    Outcome outcome = minimize(1, x -> x[0].exp().negate()).bounds(0, 0, 100).solve(0);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.x()).containsExactly(100);
  }

  @Test
  void anAsymptoteStallsAndSaysWhere() {
    Outcome outcome =
        minimize(2, x -> x[1].exp().add(x[0].subtract(1).square()).add(1)).solve(0, 0);

    assertThat(outcome.status()).isEqualTo(Status.STALLED);
    assertThat(outcome.message()).contains("flattens out along x[1]");
  }

  @Test
  void aSlightConflictIsStillInfeasible() {
    Outcome outcome =
        minimize(1, x -> x[0])
            .inequality("below", x -> x[0].subtract(1))
            .inequality("above", x -> x[0].negate().add(1.00001))
            .inequality("far", x -> x[0].subtract(9))
            .solve(5);

    assertThat(outcome.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(outcome.message())
        .startsWith("below and above cannot both hold")
        .doesNotContain("far");
  }

  @Test
  void aMaximumOfTheViolationIsNotInfeasible() {
    Outcome outcome =
        system(2).equality("circle", x -> x[0].square().add(x[1].square()).subtract(1)).solve(0, 0);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Math.hypot(outcome.x()[0], outcome.x()[1])).isCloseTo(1, within(1e-8));
  }

  @Test
  void anInflectionOfTheViolationIsNotInfeasible() {
    Options sqp = Options.defaults().withMethod(Method.named("sqp"));

    Outcome outcome = system(1).equality("cube", x -> x[0].pow(3).subtract(8)).solve(sqp, -1);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.x()[0]).isCloseTo(2, within(1e-7));
  }

  @Test
  void aDoubleRootIsFoundAndAnAsymptoteIsNoRoot() {
    Outcome root = system(1).equality("square", x -> x[0].subtract(1).square()).solve(3);

    assertThat(root.status()).isEqualTo(Status.OPTIMAL);
    assertThat(root.x()[0]).isCloseTo(1, within(1e-6));
    assertThat(system(1).equality("inverse", x -> x[0].reciprocal()).solve(3).status())
        .isIn(Status.STALLED, Status.INFEASIBLE);
  }

  @Test
  void aMinimumWithoutMultipliersIsOnlyConverged() {
    // Problem 13 of Hock and Schittkowski, whose minimum lies in a cusp.
    Outcome outcome =
        minimize(2, x -> x[0].subtract(2).square().add(x[1].square()))
            .inequality("cusp", x -> x[1].add(x[0].subtract(1).pow(3)))
            .bounds(0, 0, POSITIVE_INFINITY)
            .bounds(1, 0, POSITIVE_INFINITY)
            .solve(-2, -2);

    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    assertThat(outcome.x()).containsExactly(new double[] {1, 0}, within(1e-4));
  }

  @Test
  void withEveryVariableFixedOnlyTheRowsDecide() {
    Formulas fixed = minimize(2, x -> x[0]).bounds(0, 2, 2).bounds(1, 0.1, 0.1);

    fixed.equality("rounded", x -> x[0].multiply(0.1).add(x[1]).subtract(0.3));
    assertThat(fixed.solve(0, 0).status()).isEqualTo(Status.OPTIMAL);
    fixed.inequality("broken", x -> x[0]);
    assertThat(fixed.solve(0, 0).message()).startsWith("broken and the bound x[0] = 2 cannot");
  }

  @Test
  void aHessianTooLargeToFormSendsTheProblemToAMethodThatNeedsNone() {
    Outcome outcome = rosenbrock().withoutHessianMatrix().solve(-1.2, 1);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.message()).contains("trust-region was chosen", "newton needs the Hessian");
  }

  @Test
  void aLimitOfNoIterationsOnlyChecksTheStart() {
    Options none = Options.defaults().withMaxIterations(0);

    assertThat(rosenbrock().solve(none, 1, 1).status()).isEqualTo(Status.OPTIMAL);
    assertThat(rosenbrock().solve(none, 0, 0).status()).isEqualTo(Status.LIMIT_REACHED);
  }
}
