package dev.karush.internal.eval;

import static dev.karush.internal.eval.Readings.assertMatches;
import static dev.karush.internal.eval.Readings.formulas;
import static dev.karush.internal.eval.WrittenModel.kernel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KernelTest {
  @Test
  void rowsOfSeveralKernelsStackAndDeadEntriesVanish() {
    double[] x = {0.5, -1, 2};
    var evaluator =
        new WrittenModel()
            .equality("a", kernel(new ProductKernel(1, false)))
            .inequality("none", kernel(new ProductKernel(0, false)))
            .inequality("b", kernel(new ProductKernel(2, true)))
            .equality("c", kernel(new ProductKernel(2, false)))
            .at(x);

    assertMatches(
        evaluator,
        x,
        1e-14,
        v -> {
          var first = v[0].multiply(v[1]).multiply(6);
          var second = v[1].multiply(v[2]).multiply(6);
          return formulas(v[0].multiply(0), first, first, second, first, second);
        });
    assertThat(evaluator.jacobianPattern().size()).isEqualTo(10);
    assertThat(evaluator.hessianPattern().indices()).containsExactly(1, 2);
    assertThat(evaluator.rowStarts()).containsExactly(0, 1, 1, 3, 5);
    assertThat(IntStream.range(0, 5).mapToObj(evaluator::rowName))
        .containsExactly("a[0]", "b[0]", "b[1]", "c[0]", "c[1]");
    assertThat(IntStream.range(0, 5).filter(evaluator::isEquality)).containsExactly(0, 3, 4);
  }

  @Property(tries = 150, seed = "1")
  void outerProductsAreRightForAnyListsOfVariables(@ForAll long seed, @ForAll boolean crossed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(7);
    int[][] lists = new int[random.nextInt(16)][];
    for (int i = 0; i < lists.length; i++) {
      boolean repeats = i > 0 && random.nextInt(4) > 0;
      lists[i] = repeats ? lists[i - 1] : random.ints(random.nextInt(6), 0, n).toArray();
    }
    var regression = new RegressionKernel(lists, crossed);
    double[] x = random.doubles(n, -1, 1).toArray();

    assertMatches(
        new WrittenModel().objective(kernel(regression)).maximized().at(x),
        x,
        1e-12,
        v -> formulas(regression.formula(v).negate()));
  }

  @Test
  void aRegressionsHessianHasOnlyThePairsThatShareARow() {
    int[][] lists = {{0, 1}, {3, 1, 1}, {0, 1}, {2}};
    var evaluator =
        new WrittenModel().objective(kernel(new RegressionKernel(lists, false))).at(new double[5]);

    assertThat(evaluator.hessianFits(5)).isFalse();
    assertThat(evaluator.hessianFits(6)).isTrue();
    assertThat(evaluator.hessianPattern().starts()).containsExactly(0, 2, 4, 5, 6, 6);
    assertThat(evaluator.hessianPattern().indices()).containsExactly(0, 1, 1, 3, 2, 3);
  }

  @Test
  void aDenseHessianOfAMillionVariablesIsRefusedButStillMultiplies() {
    int n = 1_000_000;
    int[][] lists = {IntStream.range(0, n).toArray()};
    double[] x = new double[n];
    x[0] = 1;
    var evaluator = new WrittenModel().objective(kernel(new RegressionKernel(lists, false))).at(x);
    double[] product = new double[n];

    assertThat(evaluator.hessianFits(Long.MAX_VALUE)).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(evaluator::hessianPattern)
        .withMessageContaining("Hessian");
    evaluator.hessianOperator(x, 1, new double[0]).multiply(x, product);
    // The coefficients start −1, −0.4, and the curvature is −sin(−1).
    assertThat(Arrays.copyOf(product, 2))
        .usingComparatorWithPrecision(1e-15)
        .containsExactly(Math.sin(1), 0.4 * Math.sin(1));
  }
}
