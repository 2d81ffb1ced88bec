package dev.karush.internal.method.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Status;
import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Task;
import dev.karush.internal.run.Outcome;
import dev.karush.testing.Formulas;
import dev.karush.testing.SolverContract;
import org.junit.jupiter.api.Test;

class BfgsTest extends SolverContract {
  BfgsTest() {
    super("bfgs", false);
  }

  @Test
  void followsRosenbrocksValleyInTensOfIterations() {
    Outcome outcome = Formulas.rosenbrock().solve(options(), -1.2, 1);

    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.x()).containsExactly(new double[] {1, 1}, within(1e-7));
    assertThat(outcome.iterations()).isLessThan(60);
  }

  @Test
  void anUpdateMeetsTheSecantEquation() {
    Task task = Formulas.rosenbrock().task();
    Iterate from = new Iterate(task);
    Iterate to = new Iterate(task);
    to.x[0] = 0.25;
    to.x[1] = -0.5;
    from.differentiate();
    to.differentiate();
    var inverse = new InverseHessian(task);
    inverse.update(from, to);

    to.gradient[0] -= from.gradient[0];
    to.gradient[1] -= from.gradient[1];
    double[] direction = new double[2];
    inverse.descend(to, direction);

    assertThat(direction).containsExactly(new double[] {-0.25, 0.5}, within(1e-14));
  }
}
