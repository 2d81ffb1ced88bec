package dev.karush.internal.eval;

import static dev.karush.internal.eval.Readings.assertMatches;
import static dev.karush.internal.eval.Readings.formulas;
import static dev.karush.internal.eval.WrittenModel.filled;
import static dev.karush.internal.eval.WrittenModel.recorded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.internal.flat.HessianOperator;
import dev.karush.internal.flat.PatternGrew;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;

class TapeTest {
  @Property(tries = 300, seed = "1")
  void randomProgramsMatchAnIndependentReference(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(7);
    int[][] steps = new int[random.nextInt(60)][];
    for (int k = 0; k < steps.length; k++) {
      steps[k] = random.ints(4, 0, n + 1 + k).toArray();
      steps[k][0] = random.nextInt(7);
    }
    int[] results = random.ints(1 + random.nextInt(8), 0, n + 1 + steps.length).toArray();
    var evaluator =
        new WrittenModel()
            .objective(recorded(t -> t.row(run(t, steps)[results[0]])))
            .inequality(
                "rows",
                recorded(
                    t -> {
                      double[] v = run(t, steps);
                      Arrays.stream(results).skip(1).forEach(k -> t.row(v[k]));
                    }))
            .at(new double[n]);

    for (int repeat = 0; repeat < 2; repeat++) {
      assertMatches(
          evaluator,
          random.doubles(n, -1, 1).toArray(),
          1e-10,
          x -> {
            DerivativeStructure[] v = run(x, steps);
            return Arrays.stream(results).mapToObj(k -> v[k]).toArray(DerivativeStructure[]::new);
          });
    }
  }

  /** The values are the variables, one constant, and then one for each step. */
  private static double[] run(Taped t, int[][] steps) {
    double[] v = Arrays.copyOf(t.x, t.x.length + 1 + steps.length);
    int next = t.x.length;
    v[next++] = 0.3;
    for (int[] step : steps) {
      double a = v[step[1]];
      double b = v[step[2]];
      v[next++] =
          switch (step[0]) {
            case 0 -> t.combine(0.7, a, -0.4, b);
            case 1 -> t.times(a, b);
            case 2 -> t.sin(a);
            case 3 -> t.sin(t.timesPlus(a, b, v[step[3]]));
            case 4 -> t.tape.max(a, t.combine(1, b, 1, 0.011));
            case 5 -> t.tape.min(a, t.combine(1, b, 1, 0.017));
            default -> t.tape.abs(t.combine(1, a, 1, -0.123));
          };
    }
    return v;
  }

  private static DerivativeStructure[] run(DerivativeStructure[] x, int[][] steps) {
    DerivativeStructure[] v = Arrays.copyOf(x, x.length + 1 + steps.length);
    int next = x.length;
    v[next++] = x[0].getFactory().constant(0.3);
    for (int[] step : steps) {
      DerivativeStructure a = v[step[1]];
      DerivativeStructure b = v[step[2]];
      v[next++] =
          switch (step[0]) {
            case 0 -> a.multiply(0.7).add(b.multiply(-0.4));
            case 1 -> a.multiply(b);
            case 2 -> a.sin();
            case 3 -> a.multiply(b).add(v[step[3]]).sin();
            case 4 -> a.getValue() >= b.getValue() + 0.011 ? a : b.add(0.011);
            case 5 -> a.getValue() <= b.getValue() + 0.017 ? a : b.add(0.017);
            default -> a.subtract(0.123).abs();
          };
    }
    return v;
  }

  @Test
  void manyRowsAlongARecurrenceInTwoVariables() {
    int steps = 50_000;
    var evaluator =
        new WrittenModel()
            .equality(
                "state",
                recorded(
                    t -> {
                      double state = 0;
                      for (int k = 0; k < steps; k++) {
                        state = t.timesPlus(state, t.x[0], t.x[1]);
                        t.row(state);
                      }
                    }))
            .at(0.5, 3);
    double[] multipliers = new double[steps];
    multipliers[steps - 1] = 1;

    // The state tends to b / (1 − a).
    Readings readings = new Readings(evaluator, 0.5, 3);
    assertThat(readings.slope(steps - 1, 0)).isCloseTo(12, within(1e-12));
    assertThat(readings.slope(steps - 1, 1)).isCloseTo(2, within(1e-12));
    double[] hessian = Readings.hessian(evaluator, new double[] {0.5, 3}, 0, multipliers);
    assertThat(hessian[0]).isCloseTo(48, within(1e-11));
    assertThat(hessian[1]).isCloseTo(4, within(1e-11));
  }

  @Test
  void twoRowsThatShareALongSumStandBesideABand() {
    int n = 50_000;
    double[] x = filled(n, 2);
    var evaluator =
        new WrittenModel()
            .equality(
                "rows",
                recorded(
                    t -> {
                      double sum = 0;
                      double sumOfSums = 0;
                      for (int i = 0; i + 1 < n; i++) {
                        double product = t.times(t.x[i], t.x[i + 1]);
                        t.row(product);
                        sum = t.add(sum, product);
                        sumOfSums = t.add(sumOfSums, sum);
                      }
                      t.row(sum);
                      t.row(sumOfSums);
                    }))
            .at(x);

    Readings readings = new Readings(evaluator, x);
    assertThat(readings.jacobian.length).isEqualTo(2 * (n - 1) + 2 * n);
    assertThat(readings.slope(n - 1, 7)).isEqualTo(4);
    assertThat(readings.slope(n, 0)).isEqualTo(2.0 * (n - 1));
    double[] hessian = Readings.hessian(evaluator, x, 0, filled(n + 1, 1));
    assertThat(hessian.length).isEqualTo(n - 1);
    assertThat(hessian[0]).isEqualTo(2 + (n - 1));
  }

  @Test
  void aFunctionOfManyStoredValuesInFewVariablesDoesNotFillTheirSquare() {
    int count = 50_000;
    double[] stored = new double[count];
    double[] x = {0.5, 3};
    var evaluator =
        new WrittenModel()
            .objective(
                recorded(
                    t -> {
                      Arrays.setAll(stored, k -> t.times(t.x[0], t.x[1]));
                      t.row(t.sqrt(Arrays.stream(stored).reduce(0, t::add)));
                    }))
            .at(x);

    assertMatches(evaluator, x, 1e-9, v -> formulas(v[0].multiply(v[1]).multiply(count).sqrt()));
  }

  @Test
  void theSquareOfALongSumIsFoundTooLargeEarly() {
    var evaluator =
        new WrittenModel()
            .objective(recorded(t -> t.row(t.square(Arrays.stream(t.x).reduce(0, t::add)))))
            .at(new double[200_000]);

    assertThat(evaluator.hessianFits(Long.MAX_VALUE)).isFalse();
  }

  @Test
  void aZeroBeatsAnInfiniteSlope() {
    double[] x = {0, 2};
    var evaluator =
        new WrittenModel()
            .objective(recorded(t -> t.row(t.tape.max(t.square(t.x[1]), t.sqrt(t.x[0])))))
            .at(x);

    assertMatches(evaluator, x, 0, v -> formulas(v[1].multiply(v[1])));
  }

  @Test
  void anOrdinaryNanIsNoHandleAndDoesNotHideThePattern() {
    var evaluator =
        new WrittenModel()
            .equality(
                "rows",
                recorded(
                    t -> {
                      t.row(t.x[1]);
                      t.row(t.times(t.sqrt(t.x[0]), t.x[1]));
                      t.row(Math.log(t.value(t.x[0])));
                    }))
            .at(-1, 3);

    assertThat(evaluator.jacobianPattern().starts()).containsExactly(0, 1, 3, 3);
    assertThat(evaluator.nonFinitePart(new double[] {-1, 3})).contains("rows[1]");
    assertThat(evaluator.nonFinitePart(new double[] {4, 3})).isEmpty();
    assertThat(new Readings(evaluator, 4, 3).jacobian).containsExactly(1, 0.75, 2);
  }

  @Test
  void anInfiniteSlopeIsNamed() {
    var evaluator = new WrittenModel().objective(recorded(t -> t.row(t.sqrt(t.x[0])))).at(1);

    assertThat(evaluator.nonFinitePart(new double[] {0})).contains("the slope of cost");
  }

  /** The square of the variable that x₀ points at, in every row. */
  private static ModelEvaluator lookUp(int n) {
    return new WrittenModel()
        .equality(
            "rows",
            recorded(
                t -> {
                  t.tape.branch();
                  for (int row = 0; row < n; row++) {
                    t.row(t.square(t.x[(int) t.value(t.x[0])]));
                  }
                }))
        .at(filled(n, 1));
  }

  @Test
  void aSmallBranchingMethodHasAPatternForEveryPath() {
    var evaluator = lookUp(3);
    for (int chosen = 1; chosen < 3; chosen++) {
      int k = chosen;
      assertMatches(
          evaluator,
          new double[] {chosen, 4, 5},
          0,
          v -> formulas(v[0].multiply(0), v[k].square(), v[k].square(), v[k].square()));
    }
  }

  @Test
  void aLargeBranchingMethodGrowsItsPatterns() {
    var evaluator = lookUp(200);
    double[] x = filled(200, 5);
    double[] multipliers = filled(200, 1);
    assertThat(evaluator.hessianPattern().indices()).containsExactly(1);

    assertThatThrownBy(() -> new Readings(evaluator, x)).isInstanceOf(PatternGrew.class);
    assertThat(new Readings(evaluator, x).jacobian).hasSize(400).startsWith(0, 10);
    assertThatThrownBy(() -> Readings.hessian(evaluator, x, 1, multipliers))
        .isInstanceOf(PatternGrew.class);
    assertThat(Readings.hessian(evaluator, x, 1, multipliers)).containsExactly(0, 400);
  }

  @Test
  void aChangingNumberOfRowsNamesTheMethod() {
    var evaluator =
        new WrittenModel()
            .equality(
                "balance",
                recorded(t -> Arrays.stream(t.x).filter(v -> t.value(v) > 0).forEach(t::row)))
            .at(1, 1);

    assertThatIllegalStateException()
        .isThrownBy(() -> evaluator.values(new double[] {1, -1}, new double[2]))
        .withMessageContaining("balance changed from 2 to 1");
  }

  @Test
  void sortingKeepsEachValuesDerivative() {
    double[] x = {3, -1, 7, 0, 5, 2};
    var evaluator =
        new WrittenModel()
            .equality(
                "sorted",
                recorded(
                    t -> {
                      double[] copy = t.x.clone();
                      t.tape.sort(copy);
                      Arrays.stream(copy).forEach(t::row);
                    }))
            .at(new double[6]);

    assertMatches(
        evaluator, x, 0, v -> formulas(v[0].multiply(0), v[1], v[3], v[5], v[0], v[4], v[2]));
  }

  @Test
  void slopesAfterValuesNeedNoSecondRun() {
    AtomicInteger runs = new AtomicInteger();
    var evaluator =
        new WrittenModel()
            .objective(recorded(t -> t.row(t.times(t.x[0], runs.incrementAndGet()))))
            .at(1);

    evaluator.values(new double[] {2}, new double[0]);
    assertThat(new Readings(evaluator, 2).gradient).containsExactly(1);
    assertThat(runs).hasValue(1);
  }

  @Test
  void anOperatorOutlastsEvaluationsElsewhere() {
    var evaluator =
        new WrittenModel().objective(recorded(t -> t.row(t.sin(t.square(t.x[0]))))).at(1);
    double[] x = {1};
    double[] product = new double[1];

    HessianOperator operator = evaluator.hessianOperator(x, 1, new double[0]);
    x[0] = 2;
    evaluator.values(x, new double[0]);
    operator.multiply(new double[] {1}, product);
    assertThat(product[0]).isCloseTo(2 * Math.cos(1) - 4 * Math.sin(1), within(1e-15));
  }
}
