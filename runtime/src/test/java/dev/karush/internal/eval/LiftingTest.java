package dev.karush.internal.eval;

import static dev.karush.internal.eval.Readings.assertMatches;
import static dev.karush.internal.eval.Readings.formulas;
import static dev.karush.internal.eval.WrittenModel.kernel;
import static dev.karush.internal.eval.WrittenModel.recorded;
import static dev.karush.spi.Fact.KINKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.internal.flat.Evaluator;
import dev.karush.internal.flat.Lifting;
import dev.karush.spi.Fact;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LiftingTest {
  private static final double[] X = {2, -3};

  private static WrittenModel model(ToDoubleFunction<Taped> objective) {
    return new WrittenModel().objective(recorded(t -> t.row(objective.applyAsDouble(t))), KINKS);
  }

  private static Optional<Lifting> lift(WrittenModel model) {
    return model.at(X).lift(X);
  }

  @Test
  void anAbsoluteValueBecomesAVariableAndTwoRowsAfterTheUsers() {
    var model =
        model(t -> t.add(t.square(t.x[0]), t.tape.abs(t.times(t.x[0], t.x[1]))))
            .equality("product", kernel(new ProductKernel(1, false)));
    Lifting lifting = lift(model).orElseThrow();

    assertThat(lifting.extend(X)).containsExactly(2, -3, 6);
    assertMatches(
        lifting.evaluator(),
        new double[] {1, 4, 9},
        1e-15,
        v -> {
          var product = v[0].multiply(v[1]);
          return formulas(
              v[0].square().add(v[2]),
              product.multiply(6),
              product.subtract(v[2]),
              product.negate().subtract(v[2]));
        });
    assertThat(lifting.evaluator().variableName(2)).isEqualTo("cost.kink[0]");
    assertThat(lifting.evaluator().isEquality(1)).isFalse();
    assertThat(lifting.evaluator().isLinear(1)).isFalse();
    assertThat(lifting.evaluator().structure().anywhere(KINKS)).isFalse();
  }

  @Test
  void aRunningMaxOfAbsoluteValuesNeedsOneVariableAndIsLinear() {
    var model =
        model(
            t -> {
              double worst = Double.NEGATIVE_INFINITY;
              for (int k = 0; k < 50; k++) {
                worst = t.tape.max(worst, t.tape.abs(t.combine(k, t.x[0], 1, t.x[1])));
              }
              return worst;
            });
    Lifting lifting = lift(model).orElseThrow();
    Evaluator lifted = lifting.evaluator();

    assertThat(lifting.extend(X)).containsExactly(2, -3, 95);
    assertThat(IntStream.range(0, lifted.rowCount())).hasSize(100).allMatch(lifted::isLinear);
    assertThat(lifted.structure().objective()).contains(Fact.LINEAR);
    assertThat(new Readings(lifted, 2, -3, 95).rows).startsWith(-98, -92).endsWith(0, -190);
  }

  @Test
  void aMaximumLiftsAMinAndNoMax() {
    Lifting lifting = lift(model(t -> t.tape.min(t.x[0], t.x[1])).maximized()).orElseThrow();

    assertMatches(
        lifting.evaluator(),
        new double[] {1, 4, 9},
        0,
        v -> formulas(v[2].negate(), v[2].subtract(v[0]), v[2].subtract(v[1])));
    assertThat(lift(model(t -> t.tape.max(t.x[0], t.x[1])).maximized())).isEmpty();
  }

  @Test
  void aKinkThatIsPressedTheWrongWayStaysEvenWhereItsSideLoses() {
    var model = model(t -> t.tape.max(t.x[0], t.combine(-1, t.tape.abs(t.x[1]), 0, 0)));
    Lifting lifting = lift(model).orElseThrow();

    assertThat(lifting.extend(X)).containsExactly(2, -3, 2);
    assertThat(lifting.evaluator().structure().anywhere(KINKS)).isTrue();
    assertThat(new Readings(lifting.evaluator(), 2, -3, 2).rows).containsExactly(0, -5);
  }

  @Test
  void aKinkMustBeAllowedByEveryRowThatItReaches() {
    var rows =
        recorded(
            t -> {
              double size = t.tape.abs(t.x[0]);
              t.row(size);
              t.row(t.combine(-1, size, 1, t.x[1]));
            });

    assertThat(lift(new WrittenModel().inequality("both", rows, KINKS))).isEmpty();
  }

  @Property(tries = 300, seed = "1")
  void noFeasibleChoiceOfAuxiliariesBeatsTheKinksThemselves(@ForAll long seed) {
    Random random = new Random(seed);
    int[][] steps = new int[8][];
    Arrays.setAll(steps, k -> random.ints(3, 0, Integer.MAX_VALUE).toArray());
    var original = model(t -> piecewiseLinear(t, steps)).at(X);
    Lifting lifting = original.lift(X).orElse(null);
    Assume.that(lifting != null);
    double[] x = random.doubles(2, -3, 3).toArray();
    double objective = original.values(x, new double[0]);
    double[] extended = lifting.extend(x);
    double[] rows = new double[lifting.evaluator().rowCount()];

    assertThat(lifting.evaluator().values(extended, rows)).isCloseTo(objective, within(1e-12));
    assertThat(Arrays.stream(rows).max().orElseThrow()).isCloseTo(0, within(1e-12));
    for (int trial = 0; trial < 50; trial++) {
      double[] other = extended.clone();
      for (int j = 2; j < other.length; j++) {
        other[j] += random.nextBoolean() ? random.nextGaussian() : 0;
      }
      double value = lifting.evaluator().values(other, rows);
      if (Arrays.stream(rows).allMatch(row -> row <= 0)) {
        assertThat(value).isGreaterThan(objective - 1e-12);
      }
    }
  }

  private static double piecewiseLinear(Taped t, int[][] steps) {
    double[] v = Arrays.copyOf(t.x, 2 + steps.length);
    for (int k = 2; k < v.length; k++) {
      double a = v[k - 1 - steps[k - 2][1] % 2];
      double b = v[steps[k - 2][2] % k];
      v[k] =
          switch (steps[k - 2][0] % 5) {
            case 0 -> t.combine(1, a, -2, b);
            case 1 -> t.add(a, b);
            case 2 -> t.tape.max(a, b);
            case 3 -> t.tape.min(a, b);
            default -> t.tape.abs(a);
          };
    }
    return v[v.length - 1];
  }

  @Test
  void equalitiesConstantsAndChangingPathsAreLeftAlone() {
    var equality = recorded(t -> t.row(t.tape.abs(t.x[0])));

    assertThat(lift(new WrittenModel().equality("size", equality, KINKS))).isEmpty();
    assertThat(lift(model(t -> t.add(t.x[0], t.tape.abs(t.add(1, 2)))))).isEmpty();
    assertThat(
            lift(
                model(
                    t -> {
                      t.tape.branch();
                      return t.tape.abs(t.x[0]);
                    })))
        .isEmpty();
  }
}
