package dev.karush.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Status;
import org.junit.jupiter.api.Test;

class ChainTest {
  @Test
  void reachesTheMinimumThatIpoptFindsFromTheSameStart() {
    var chain = new Chain(2000);

    var solution = ChainProblem.of(chain).solve(chain.start());

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(6.2324586, within(1e-7));
  }
}
