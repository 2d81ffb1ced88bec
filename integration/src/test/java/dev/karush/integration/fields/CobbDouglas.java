package dev.karush.integration.fields;

import dev.karush.dsl.Bounds;
import dev.karush.dsl.Inequality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Sense;

/** A shopper with Cobb-Douglas tastes. */
final class CobbDouglas extends Consumer {
  private final float[] shares;

  CobbDouglas(double income, double[] prices, float[] shares) {
    super(income, prices);
    this.shares = shares;
  }

  @Override
  protected double enjoyment(int good, double amount) {
    return shares[good] * Math.log(amount);
  }

  @Objective(Sense.MAXIMIZE)
  double utility(@Bounds(min = 1e-6) double[] basket) {
    return total(basket);
  }

  @Inequality
  double budget(double[] basket) {
    return super.overspend(basket);
  }
}
