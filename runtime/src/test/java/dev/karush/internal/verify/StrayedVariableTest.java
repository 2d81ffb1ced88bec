package dev.karush.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;
import dev.karush.testing.Formulas;
import org.junit.jupiter.api.Test;

class StrayedVariableTest {
  @Test
  void havingOnceBeenHugeExcusesNoViolation() {
    Task task =
        Formulas.minimize(1, x -> x[0]).inequality("floor", x -> x[0].negate().add(2)).task();
    double[] one = {1};
    var balance = new Balance(task, new Yardstick(1e-8, 1, one, one, new double[] {1e20}, one));
    var atZero = new Iterate(task);
    atZero.differentiate();

    balance.measure(atZero);

    assertThat(balance.isFeasible(atZero.rows, Rigor.ROUNDING_LIMITED)).isFalse();
  }
}
