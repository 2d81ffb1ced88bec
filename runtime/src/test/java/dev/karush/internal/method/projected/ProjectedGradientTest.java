package dev.karush.internal.method.projected;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.internal.run.Outcome;
import dev.karush.testing.Formulas;
import dev.karush.testing.SolverContract;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProjectedGradientTest extends SolverContract {
  ProjectedGradientTest() {
    super("projected-gradient", false);
  }

  @Test
  void stepsAlongTheGradientAndLandsExactlyOnABound() {
    // The gradient at (1, 1) is (4, 2), and the first step has a largest entry of 1.
    Formulas problem =
        Formulas.minimize(2, x -> x[0].add(1).square().add(x[1].square())).bounds(0, 0.75, 2);
    List<Double> values = new ArrayList<>();

    Outcome outcome = problem.solve(options().withListener(p -> values.add(p.objective())), 1, 1);

    assertThat(values.get(0)).isEqualTo(problem.objectiveAt(0.75, 0.5));
    assertThat(outcome.x()[0]).isEqualTo(0.75);
  }
}
