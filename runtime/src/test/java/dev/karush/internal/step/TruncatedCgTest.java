package dev.karush.internal.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.internal.flat.HessianOperator;
import dev.karush.internal.flat.Vectors;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TruncatedCgTest {
  private static final boolean[] ALL = {true, true, true};
  private static final double[] GRADIENT = {2, -4, 8};

  private final double[] step = new double[3];
  private int products;
  private final TruncatedCg solver = new TruncatedCg(3, () -> products++);

  private static HessianOperator diagonal(double... entries) {
    return (vector, product) -> Arrays.setAll(product, j -> entries[j] * vector[j]);
  }

  @Test
  void needsOneProductPerDistinctEigenvalue() {
    assertThat(solver.solve(diagonal(1, 4, 4), GRADIENT, ALL, 100, 1e-10, step)).isFalse();

    assertThat(step).containsExactly(new double[] {-2, 1, -2}, within(1e-12));
    assertThat(products).isEqualTo(2);
  }

  @Test
  void stopsOnTheBall() {
    assertThat(solver.solve(diagonal(1, 4, 4), GRADIENT, ALL, 2.9, 1e-10, step)).isTrue();

    assertThat(Vectors.norm(step)).isCloseTo(2.9, within(1e-12));
  }

  @Test
  void followsNegativeCurvatureDownhillToTheBall() {
    assertThat(solver.solve(diagonal(1, 1, -1), GRADIENT, ALL, Math.sqrt(21), 0, step)).isTrue();

    assertThat(step).containsExactly(new double[] {-1, 2, -4}, within(1e-12));
  }

  @Test
  void leavesOtherVariablesAtZero() {
    solver.solve(diagonal(1, -4, 4), GRADIENT, new boolean[] {true, false, true}, 100, 1e-10, step);

    assertThat(step).containsExactly(new double[] {-2, 0, -2}, within(1e-12));
  }
}
