package dev.karush.internal.eval;

import static dev.karush.internal.eval.Readings.assertMatches;
import static dev.karush.internal.eval.Readings.formulas;
import static dev.karush.internal.eval.WrittenModel.filled;
import static dev.karush.internal.eval.WrittenModel.plain;
import static dev.karush.internal.eval.WrittenModel.recorded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.spi.Plain;
import dev.karush.spi.Probe;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DifferencingTest {
  private final AtomicInteger calls = new AtomicInteger();
  private final AtomicInteger metered = new AtomicInteger();

  private double library(double a, double b) {
    calls.incrementAndGet();
    return Math.exp(a) * Math.sin(b);
  }

  @Test
  void aCallWithoutSourceIsChainedWithExactCode() {
    double[] x = {0.3, -0.8, 1.1};
    var evaluator =
        new WrittenModel()
            .objective(
                recorded(
                    t -> t.row(t.square(t.call(this::library, t.times(t.x[0], t.x[1]), t.x[1])))))
            .equality("same", recorded(t -> t.row(t.call(this::library, t.x[2], t.x[2]))))
            .at(x);

    assertMatches(
        evaluator,
        x,
        1e-6,
        v ->
            formulas(
                v[0].multiply(v[1]).exp().multiply(v[1].sin()).square(),
                v[2].exp().multiply(v[2].sin())));
    assertThat(evaluator.jacobianPattern().indices()).containsExactly(2);
  }

  @Test
  void arraysPassInAndOutEvenIfTheCalleeSpoilsThem() {
    double[] x = {2, 3};
    var evaluator =
        new WrittenModel()
            .equality(
                "rows",
                recorded(
                    t -> {
                      Probe probe = t.tape.probe();
                      probe.argument(new double[] {t.x[0], 5, t.x[1]});
                      while (probe.next()) {
                        double[] v = probe.vector(0);
                        probe.result(new double[] {v[0] * v[2], v[1] * v[2] * v[2]});
                        Arrays.fill(v, Double.NaN);
                      }
                      Arrays.stream(probe.vectorResult()).forEach(t::row);
                    }))
            .at(x);

    assertMatches(
        evaluator,
        x,
        1e-6,
        v -> formulas(v[0].multiply(0), v[0].multiply(v[1]), v[1].square().multiply(5)));
  }

  @Test
  void aBlackBoxIsCalledOnlyForWhatIsAskedAndEveryExtraCallIsMetered() {
    double[] x = {1, 2};
    var evaluator =
        new WrittenModel()
            .equality("box", plain((v, rows) -> rows.accept(library(v[0], v[1]))))
            .at(x);
    evaluator.beforeEachDifference(metered::incrementAndGet);

    evaluator.values(x, new double[1]);
    assertThat(evaluator.hessianPattern().size()).isEqualTo(3);
    assertThat(calls).hasValue(1);
    assertThat(new Readings(evaluator, x).slope(0, 1))
        .isCloseTo(Math.E * Math.cos(2), within(1e-9));
    assertThat(calls).hasValue(5);
    assertThat(metered).hasValue(4);
  }

  @Test
  void callsInALoopAreMeteredAsEvaluationsOfTheMethodAndConstantsCostNothing() {
    var evaluator =
        new WrittenModel()
            .objective(
                recorded(
                    t -> {
                      double sum = 0;
                      for (int k = 0; k < 10; k++) {
                        sum = t.add(sum, t.call(this::library, t.x[0], k));
                      }
                      t.row(sum);
                    }))
            .at(1);
    evaluator.beforeEachDifference(metered::incrementAndGet);

    Readings readings = new Readings(evaluator, 1);
    assertThat(readings.gradient[0]).isCloseTo(readings.objective, within(1e-9));
    assertThat(calls).hasValue(30);
    assertThat(metered).hasValue(2);
  }

  @Test
  void aMeterThatThrowsLeavesTheEvaluatorUsable() {
    var evaluator =
        new WrittenModel().objective(plain((v, rows) -> rows.accept(v[0] * v[0]))).at(3);
    evaluator.beforeEachDifference(
        () -> {
          if (metered.incrementAndGet() == 2) {
            throw new IllegalStateException("limit");
          }
        });

    assertThatIllegalStateException().isThrownBy(() -> new Readings(evaluator, 3));
    assertThat(new Readings(evaluator, 3).gradient[0]).isCloseTo(6, within(1e-9));
  }

  @Property(tries = 200, seed = "1")
  void aBlackBoxIsNeverCalledOutsideItsBounds(@ForAll long seed) {
    Random random = new Random(seed);
    double[] gaps = {0, Double.MIN_VALUE, 1e-16, 1e-9, 1e-5, 1};
    double[] x = random.doubles(3, -2, 2).toArray();
    double[] lower = Arrays.stream(x).map(v -> v - gaps[random.nextInt(gaps.length)]).toArray();
    double[] upper = Arrays.stream(x).map(v -> v + gaps[random.nextInt(gaps.length)]).toArray();
    var evaluator =
        new WrittenModel()
            .objective(
                plain(
                    (v, rows) -> {
                      for (int j = 0; j < 3; j++) {
                        assertThat(v[j]).isBetween(lower[j], upper[j]);
                      }
                      rows.accept(Math.sin(v[0]) * v[1] + v[2]);
                    }))
            .within(lower, x, upper);

    double slope = new Readings(evaluator, x).gradient[0];
    assertThat(Arrays.stream(Readings.hessian(evaluator, x, 1))).allMatch(Double::isFinite);
    if (upper[0] - lower[0] >= 1) {
      assertThat(slope).isCloseTo(Math.cos(x[0]) * x[1], within(1e-7));
    } else if (upper[0] == lower[0]) {
      assertThat(slope).isZero();
    }
  }

  @Test
  void anArgumentKeepsToTheRangeThatTheBoundsGiveIt() {
    var evaluator =
        new WrittenModel()
            .objective(
                recorded(
                    t -> {
                      double remainder = t.combine(-2, t.x[0], 1, t.add(t.x[0], 1));
                      t.row(t.call((a, b) -> requirePositive(a) * b, remainder, 3));
                    }))
            .within(new double[] {0}, new double[] {1}, new double[] {1});

    assertThat(new Readings(evaluator, 1).gradient[0]).isCloseTo(-3, within(1e-9));
  }

  @Test
  void aWideCallGivesProductsForFarFewerCallsThanItsHessianHasEntries() {
    int n = 1000;
    double[] x = filled(n, 1);
    x[0] = 0;
    Plain squaredSum =
        (v, rows) -> {
          calls.incrementAndGet();
          rows.accept(Math.pow(requirePositive(v[0]) + Arrays.stream(v, 1, n).sum() - n, 2));
        };
    var evaluator =
        new WrittenModel().objective(plain(squaredSum)).within(new double[n], x, filled(n, 2));
    double[] product = new double[n];

    evaluator.hessianOperator(x, 1, new double[0]).multiply(filled(n, -1), product);
    assertThat(product).usingComparatorWithPrecision(1e-2).containsOnly(-2.0 * n);
    assertThat(calls).hasValueLessThan(5 * n);
  }

  @Test
  void theHessianOfAVeryWideCallIsFoundTooLargeWithoutListingIt() {
    var evaluator =
        new WrittenModel()
            .objective(
                recorded(
                    t -> {
                      Probe probe = t.tape.probe();
                      probe.argument(t.x);
                      while (probe.next()) {
                        probe.result(calls.incrementAndGet());
                      }
                      t.row(probe.scalarResult());
                    }))
            .at(new double[200_000]);

    assertThat(evaluator.hessianFits(Long.MAX_VALUE)).isFalse();
    assertThat(calls).hasValue(1);
  }

  private static double requirePositive(double a) {
    assertThat(a).isNotNegative();
    return a;
  }

  private static double slope(DoubleUnaryOperator function, double x) {
    var model =
        new WrittenModel().objective(plain((v, rows) -> rows.accept(function.applyAsDouble(v[0]))));
    return new Readings(model.at(x), x).gradient[0];
  }

  @Test
  void aSideThatGivesNoNumberIsAvoided() {
    assertThat(slope(x -> x > 2 ? Double.NaN : x * x, 2)).isCloseTo(4, within(1e-9));
    assertThat(slope(x -> x == 2 ? 1 : Double.NaN, 2)).isNaN();
  }

  @Test
  void stepsFollowTheScaleOfTheVariable() {
    assertThat(slope(x -> Math.exp(x / 1e-9), 1e-9))
        .isCloseTo(Math.E / 1e-9, withinPercentage(1e-6));
    assertThat(slope(x -> Math.exp(x / 1e9), 1e9)).isCloseTo(Math.E / 1e9, withinPercentage(1e-6));
    assertThat(slope(Math::exp, 1e-12)).isCloseTo(1, withinPercentage(1e-5));
  }
}
