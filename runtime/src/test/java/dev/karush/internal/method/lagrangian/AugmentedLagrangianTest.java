package dev.karush.internal.method.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Status;
import dev.karush.internal.run.Outcome;
import dev.karush.spi.Fact;
import dev.karush.testing.ConstrainedProblems.Published;
import dev.karush.testing.Formulas;
import dev.karush.testing.SolverContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AugmentedLagrangianTest extends SolverContract {
  AugmentedLagrangianTest() {
    super("augmented-lagrangian", true);
  }

  @ParameterizedTest
  @MethodSource("dev.karush.testing.ConstrainedProblems#all")
  void reachesPublishedOptimaWithoutFormingTheHessian(Published published) {
    Outcome outcome =
        published.problem().withoutHessianMatrix().solve(options(), published.start());

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.objective()).isCloseTo(published.optimum(), within(1e-6));
  }

  @Test
  void stiffensAPenaltyThatTheObjectiveOutruns() {
    // −x⁵ beats every quadratic penalty far from x = 1.
    Outcome outcome =
        Formulas.minimize(1, x -> x[0].pow(5).negate())
            .inequality("cap", x -> x[0].subtract(1))
            .solve(options(), 0.9);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.x()[0]).isCloseTo(1, within(1e-7));
    assertThat(outcome.multipliers()[0]).isCloseTo(5, within(1e-5));
  }

  @Test
  void findsThatRowsConflict() {
    Outcome outcome =
        Formulas.minimize(2, x -> x[0].square().add(x[1].square()))
            .equality("sum", x -> x[0].add(x[1]).subtract(1))
            .inequality("floor", x -> x[0].negate().add(2))
            .bounds(1, 0, 9)
            .solve(options(), 1, 2);

    assertThat(outcome.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(outcome.message()).contains("sum", "floor");
  }

  @Test
  void solvesANoisyBlackBoxInsideItsBounds() {
    // The noise is 1e-6 high but has slopes of 1000. Without it, the minimum is at (−0.6, −0.8).
    Outcome outcome =
        Formulas.minimize(
                2,
                x ->
                    x[0].add(x[1])
                        .add(x[0].add(x[1].multiply(3)).multiply(1e9).sin().multiply(1e-6)))
            .inequality("disc", x -> x[0].square().add(x[1].square()).subtract(1))
            .bounds(0, -0.6, 1)
            .fact(Fact.BLACK_BOX)
            .solve(options(), 0.5, 0.5);

    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    assertThat(outcome.x()).containsExactly(new double[] {-0.6, -0.8}, within(1e-3));
  }

  @Test
  void solvesAStaircaseWhoseSlopesAreAllZero() {
    Outcome outcome =
        Formulas.minimize(
                2, x -> x[0].square().add(x[1].square()).multiply(1000).floor().divide(1000))
            .inequality("line", x -> x[0].add(x[1]).negate().add(2))
            .fact(Fact.BLACK_BOX)
            .solve(options(), 4, 1);

    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    assertThat(outcome.objective()).isCloseTo(2, within(2e-3));
    assertThat(outcome.x()[0] + outcome.x()[1]).isGreaterThan(2 - 1e-7);
  }

  @Test
  void doesNotTakeAFlattenedSimplexForAMinimum() {
    // Hock and Schittkowski 34, which starts on a bound with little room to leave it.
    Outcome outcome =
        Formulas.minimize(3, x -> x[0].negate())
            .inequality("first", x -> x[0].exp().subtract(x[1]))
            .inequality("second", x -> x[1].exp().subtract(x[2]))
            .bounds(0, 0, 100)
            .bounds(1, 0, 100)
            .bounds(2, 0, 10)
            .fact(Fact.BLACK_BOX)
            .solve(options(), 0, 1.05, 2.9);

    assertThat(outcome.objective()).isCloseTo(-Math.log(Math.log(10)), within(1e-6));
  }
}
