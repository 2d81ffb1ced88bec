package dev.karush.integration.fields;

import dev.karush.dsl.Bounds;
import dev.karush.dsl.Equality;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The volatility at which a binomial tree gives an American put its quoted price. */
record Smile(double spot, double strike, double rate, double quote) {
  private static final int LEVELS = 12;

  @Equality
  double reprices(@Bounds(min = 0.05, max = 2) double volatility) {
    return price(volatility) - quote;
  }

  double price(double volatility) {
    assert volatility > 0 : "volatility " + volatility;
    double dt = 1d / LEVELS;
    double up = Math.exp(volatility * Math.sqrt(dt));
    double down = 1 / up;
    double p = (Math.exp(rate * dt) - down) / (up - down);
    DoubleUnaryOperator payoff = s -> Math.max(strike - s, 0);
    double[] values =
        IntStream.rangeClosed(0, LEVELS)
            .mapToDouble(j -> spot * Math.pow(up, 2 * j - LEVELS))
            .map(payoff)
            .toArray();
    int level = LEVELS;
    do {
      level--;
      for (int j = 0; j <= level; j++) {
        double held = Math.exp(-rate * dt) * (p * values[j + 1] + (1 - p) * values[j]);
        values[j] = Math.max(held, payoff.applyAsDouble(spot * Math.pow(up, 2 * j - level)));
      }
    } while (level > 0);
    return values[0];
  }
}
