package dev.karush.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Method;
import dev.karush.Options;
import dev.karush.Status;
import dev.karush.internal.run.Outcome;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** What every method promises. {@link Formulas} fails any evaluation outside the bounds. */
public abstract class SolverContract {
  private static final Offset<Double> CLOSE = within(1e-5);

  private final String name;
  private final boolean handlesConstraints;

  protected SolverContract(String name, boolean handlesConstraints) {
    this.name = name;
    this.handlesConstraints = handlesConstraints;
  }

  /** The default options with the method under test. */
  protected final Options options() {
    return Options.defaults().withMethod(Method.named(name));
  }

  /** cosh(x − 1) + (y + 2)² + (x − 1)(y + 2)/2, whose minimum is 1 at (1, −2). */
  private static Formulas bowl() {
    return Formulas.minimize(
        2,
        x -> {
          var u = x[0].subtract(1);
          var v = x[1].add(2);
          return u.cosh().add(v.square()).add(u.multiply(v).divide(2));
        });
  }

  @Test
  void findsASmoothMinimumUnderItsOwnName() {
    Outcome outcome = bowl().solve(options(), 3, 1);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.x()).containsExactly(new double[] {1, -2}, CLOSE);
    assertThat(outcome.method().name()).isEqualTo(name);
  }

  @Test
  void keepsToBoundsAndPricesThem() {
    Outcome outcome = bowl().bounds(0, -5, 0).bounds(1, -3, 3).solve(options(), 9, 9);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.x()).containsExactly(new double[] {0, -1.75}, CLOSE);
    assertThat(outcome.boundMultipliers())
        .containsExactly(new double[] {Math.sinh(1) - 0.125, 0}, CLOSE);
  }

  @Test
  void leavesAFixedVariableAlone() {
    Outcome outcome = bowl().bounds(0, 3, 3).solve(options(), 0, 0);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.x()).containsExactly(new double[] {3, -2.5}, CLOSE);
  }

  @Test
  void keepsConstraintsOrRefusesThem() {
    Formulas problem =
        Formulas.minimize(2, x -> x[0].add(x[1]))
            .inequality("disc", x -> x[0].square().add(x[1].square()).subtract(2));
    if (!handlesConstraints) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> problem.solve(options(), 1, 0))
          .withMessageContainingAll(name, "disc");
      return;
    }
    Outcome outcome = problem.solve(options(), 1, 0);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.x()).containsExactly(new double[] {-1, -1}, CLOSE);
    assertThat(outcome.multipliers()).containsExactly(new double[] {0.5}, CLOSE);
  }

  @Test
  void shortensAStepThatGivesNoNumber() {
    Outcome outcome = Formulas.minimize(1, x -> x[0].subtract(x[0].log())).solve(options(), 30);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.x()[0]).isCloseTo(1, CLOSE);
  }

  @Test
  void leavesASaddle() {
    Outcome outcome =
        Formulas.minimize(2, x -> x[0].square().add(x[1].square().subtract(1).square()))
            .solve(options(), 0, 0);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Math.abs(outcome.x()[1])).isCloseTo(1, CLOSE);
  }

  @Test
  void stopsAtTheEvaluationLimitWithTheBestPoint() {
    for (int limit = 1; limit <= 8; limit++) {
      Formulas problem = Formulas.rosenbrock();
      Outcome outcome = problem.solve(options().withMaxEvaluations(limit), -1.2, 1);

      assertThat(outcome.status()).isEqualTo(Status.LIMIT_REACHED);
      assertThat(outcome.evaluations()).isEqualTo(limit);
      assertThat(problem.visited.stream().map(x -> List.of(x[0], x[1])).distinct().count())
          .isLessThanOrEqualTo(limit);
      assertThat(outcome.objective())
          .isEqualTo(problem.objectiveAt(outcome.x()))
          .isEqualTo(
              problem.visited.stream().mapToDouble(problem::objectiveAt).min().orElseThrow());
    }
  }

  @Test
  void stopsAtTheIterationLimit() {
    Outcome outcome = Formulas.rosenbrock().solve(options().withMaxIterations(1), -1.2, 1);

    assertThat(outcome.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(outcome.iterations()).isEqualTo(1);
  }

  @Test
  void reportsEveryIterationAndStopsWhenAsked() {
    List<Integer> seen = new ArrayList<>();
    Options stopping =
        options()
            .withListener(
                progress -> {
                  seen.add(progress.iteration());
                  if (seen.size() == 2) {
                    progress.stop();
                  }
                });

    assertThat(Formulas.rosenbrock().solve(stopping, -1.2, 1).status()).isEqualTo(Status.CANCELLED);
    assertThat(seen).containsExactly(1, 2);
  }

  @Test
  void stopsWhenInterruptedAndKeepsTheFlag() {
    Options interrupting = options().withListener(progress -> Thread.currentThread().interrupt());

    Outcome outcome = Formulas.rosenbrock().solve(interrupting, -1.2, 1);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(outcome.status()).isEqualTo(Status.CANCELLED);
  }

  @Test
  void letsTheModelsExceptionThrough() {
    var failure = new ArithmeticException("the model's own");
    Formulas problem =
        Formulas.minimize(
            1,
            x -> {
              if (x[0].getValue() < 4) {
                throw failure;
              }
              return x[0].square();
            });

    assertThatThrownBy(() -> problem.solve(options(), 5)).isSameAs(failure);
  }

  @Test
  void givesTheSameBitsForTheSameSeed() {
    Outcome first = bowl().solve(options().withSeed(7), 3, 1);
    Outcome second = bowl().solve(options().withSeed(7), 3, 1);

    assertThat(second.x()).containsExactly(first.x());
    assertThat(second.evaluations()).isEqualTo(first.evaluations());
  }
}
