package dev.karush.internal.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.karush.internal.flat.Evaluator;
import dev.karush.internal.flat.HessianOperator;
import dev.karush.internal.flat.Pattern;
import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** An evaluator's values and first derivatives at one point, read into arrays full of rubbish. */
final class Readings {
  final double objective;
  final double[] rows;
  final double[] gradient;
  final double[] jacobian;
  private final Pattern pattern;

  Readings(Evaluator evaluator, double... x) {
    pattern = evaluator.jacobianPattern();
    rows = rubbish(evaluator.rowCount());
    gradient = rubbish(x.length);
    jacobian = rubbish(pattern.size());
    objective = evaluator.firstOrder(x, rows, gradient, jacobian);
  }

  double slope(int row, int variable) {
    return entry(pattern, jacobian, row, variable);
  }

  static double entry(Pattern pattern, double[] values, int line, int index) {
    int[] starts = pattern.starts();
    int slot = Arrays.binarySearch(pattern.indices(), starts[line], starts[line + 1], index);
    return slot < 0 ? 0 : values[slot];
  }

  static double[] hessian(Evaluator evaluator, double[] x, double weight, double... multipliers) {
    double[] entries = rubbish(evaluator.hessianPattern().size());
    evaluator.hessian(x, weight, multipliers, entries);
    return entries;
  }

  /**
   * Holds everything that an evaluator gives at x to Hipparchus's derivatives of the formulas: the
   * objective, then the rows.
   */
  static void assertMatches(
      Evaluator evaluator,
      double[] x,
      double tolerance,
      Function<DerivativeStructure[], DerivativeStructure[]> formulas) {
    int n = x.length;
    DSFactory factory = new DSFactory(n, 2);
    DerivativeStructure[] variables = new DerivativeStructure[n];
    Arrays.setAll(variables, j -> factory.variable(j, x[j]));
    DerivativeStructure[] expected = formulas.apply(variables);
    assertEquals(expected.length - 1, evaluator.rowCount());

    double[] rows = rubbish(evaluator.rowCount());
    assertClose(expected[0].getValue(), evaluator.values(x, rows), tolerance);
    Readings readings = new Readings(evaluator, x);
    assertClose(expected[0].getValue(), readings.objective, tolerance);
    for (int j = 0; j < n; j++) {
      assertClose(partial(expected[0], j), readings.gradient[j], tolerance);
    }
    double[] multipliers = new double[rows.length];
    DerivativeStructure lagrangian = expected[0].multiply(1.5);
    for (int row = 0; row < rows.length; row++) {
      assertClose(expected[row + 1].getValue(), rows[row], tolerance);
      assertClose(expected[row + 1].getValue(), readings.rows[row], tolerance);
      for (int j = 0; j < n; j++) {
        assertClose(partial(expected[row + 1], j), readings.slope(row, j), tolerance);
      }
      multipliers[row] = Math.cos(row + 1.0);
      lagrangian = lagrangian.add(expected[row + 1].multiply(multipliers[row]));
    }

    double[] entries = hessian(evaluator, x, 1.5, multipliers);
    HessianOperator operator = evaluator.hessianOperator(x, 1.5, multipliers);
    for (int j = 0; j < n; j++) {
      double[] unit = new double[n];
      unit[j] = 1;
      double[] column = rubbish(n);
      operator.multiply(unit, column);
      for (int i = 0; i < n; i++) {
        double stored = entry(evaluator.hessianPattern(), entries, Math.min(i, j), Math.max(i, j));
        assertClose(partial(lagrangian, i, j), stored, tolerance);
        assertClose(partial(lagrangian, i, j), column[i], tolerance);
      }
    }
  }

  static DerivativeStructure[] formulas(DerivativeStructure... objectiveAndRows) {
    return objectiveAndRows;
  }

  private static double partial(DerivativeStructure function, int... variables) {
    int[] orders = new int[function.getFreeParameters()];
    for (int variable : variables) {
      orders[variable]++;
    }
    return function.getPartialDerivative(orders);
  }

  private static void assertClose(double expected, double actual, double tolerance) {
    assertEquals(expected, actual, tolerance * (1 + Math.abs(expected)));
  }

  private static double[] rubbish(int length) {
    return WrittenModel.filled(length, 12345);
  }
}
