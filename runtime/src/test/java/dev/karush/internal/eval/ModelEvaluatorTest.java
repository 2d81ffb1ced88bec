package dev.karush.internal.eval;

import static dev.karush.internal.eval.WrittenModel.filled;
import static dev.karush.internal.eval.WrittenModel.kernel;
import static dev.karush.internal.eval.WrittenModel.plain;
import static dev.karush.internal.eval.WrittenModel.recorded;
import static dev.karush.spi.Fact.CONVEX;
import static dev.karush.spi.Fact.KINKS;
import static dev.karush.spi.Fact.LINEAR;
import static dev.karush.spi.Fact.QUADRATIC;
import static dev.karush.spi.Fact.SUM_OF_SQUARES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import dev.karush.spi.Code;
import dev.karush.spi.Recording;
import java.lang.management.ManagementFactory;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ModelEvaluatorTest {
  private static final Recording FIRST_VARIABLE = Taped.recording(t -> t.row(t.x[0]));

  @Test
  void proofsHoldForAllAndSuspicionsForAny() {
    Code code = new Code(null, FIRST_VARIABLE, null, null);
    var structure =
        new WrittenModel()
            .objective(code, QUADRATIC, SUM_OF_SQUARES)
            .maximized()
            .inequality("a", code, LINEAR, QUADRATIC, CONVEX)
            .inequality("b", code, CONVEX, KINKS)
            .at(1)
            .structure();

    assertThat(structure.objective()).containsExactly(QUADRATIC);
    assertThat(structure.constraints()).containsExactly(CONVEX, KINKS);
  }

  private static WrittenModel conditional(Consumer<Taped> conditions) {
    return new WrittenModel()
        .objective(new Code(null, FIRST_VARIABLE, null, Taped.recording(conditions)), CONVEX);
  }

  private static boolean isConvex(int sign, double[][] matrix) {
    var evaluator =
        conditional(
                t -> {
                  double form = 0;
                  for (int i = 0; i < matrix.length; i++) {
                    for (int j = 0; j < matrix.length; j++) {
                      form = t.combine(1, form, matrix[i][j], t.times(t.x[i], t.x[j]));
                    }
                  }
                  t.tape.requireConvexQuadratic(form, sign, "the risk");
                })
            .at(new double[matrix.length]);
    evaluator.checkConvexity();
    return evaluator.structure().convex();
  }

  @Test
  void aQuadraticFormIsConvexExactlyIfItIsSemidefinite() {
    assertThat(isConvex(1, new double[][] {{2, 1}, {1, 2}})).isTrue();
    assertThat(isConvex(-1, new double[][] {{-2, 1}, {1, -2}})).isTrue();
    assertThat(isConvex(1, new double[][] {{0.01, 0.03, 0}, {0.03, 0.09, 0}, {0, 0, 0}})).isTrue();
    assertThat(isConvex(1, new double[][] {{1, 1 + 1e-9}, {1 + 1e-9, 1}})).isFalse();
    assertThat(isConvex(1, new double[][] {{1e20, 0}, {0, -1e-20}})).isFalse();
    assertThat(isConvex(1, new double[][] {{0, 1}, {1, 0}})).isFalse();
  }

  @Test
  void dataThatBreakARequiredProofAreNamedOnlyWhenItIsChecked() {
    var evaluator =
        conditional(t -> t.tape.requireNonNegative(-1, "weight is at least 0"))
            .markedConvex()
            .at(1);

    assertThat(new Readings(evaluator, 1).gradient).containsExactly(1);
    assertThatIllegalArgumentException()
        .isThrownBy(evaluator::checkConvexity)
        .withMessageContaining("cost: weight is at least 0");
  }

  private static void requireFresh(DoubleUnaryOperator compiled, double x) {
    Code code =
        new Code(
            null, FIRST_VARIABLE, (v, rows) -> rows.accept(compiled.applyAsDouble(v[0])), null);
    new WrittenModel().equality("drag", code).at(x).requireFresh(new double[] {x});
  }

  @Test
  void aChangedHelperIsNoticedAndRoundingIsNot() {
    assertThatCode(() -> requireFresh(x -> (x + 0.1) + 0.2 - 0.3, 0)).doesNotThrowAnyException();
    assertThatIllegalStateException()
        .isThrownBy(() -> requireFresh(x -> 1.000001 * x, 2))
        .withMessageContainingAll("drag[0]", "recompile the model");
  }

  @Test
  void evaluationsAllocateNothingOnceTheyHaveRun() {
    int[][] lists = {{0, 1, 2}, {0, 1, 2}, {0, 1, 2}, {3, 1, 3}};
    double[] x = filled(4, 0.5);
    var evaluator =
        new WrittenModel()
            .objective(kernel(new RegressionKernel(lists, true)))
            .objective(recorded(t -> t.row(t.sin(t.tape.max(t.x[0], t.times(t.x[1], t.x[2]))))))
            .equality("kernel", kernel(new ProductKernel(3, true)))
            .equality("tape", recorded(t -> t.row(t.call(Math::hypot, t.sin(t.x[0]), t.x[3]))))
            .equality("box", plain((v, rows) -> rows.accept(v[0] * v[1])))
            .at(x);
    Readings arrays = new Readings(evaluator, x);
    double[] multipliers = filled(evaluator.rowCount(), 1);
    double[] hessian = new double[evaluator.hessianPattern().size()];
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    // The JVM allocates now and then as it compiles, so the quietest round is the one that counts.
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      x[0] += 0.1;
      evaluator.values(x, arrays.rows);
      evaluator.firstOrder(x, arrays.rows, arrays.gradient, arrays.jacobian);
      evaluator.hessian(x, 1, multipliers, hessian);
      evaluator.hessianOperator(x, 1, multipliers).multiply(x, arrays.gradient);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}
