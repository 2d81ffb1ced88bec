package dev.karush.integration.fields;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What every shopper shares: a budget. Tastes are left to a subclass. */
abstract class Consumer {
  protected final double[] prices;
  private final double income;

  Consumer(double income, double[] prices) {
    this.income = income;
    this.prices = prices;
  }

  protected abstract double enjoyment(int good, double amount);

  protected double total(double[] basket) {
    return IntStream.range(0, basket.length)
        .boxed()
        .collect(Collectors.summingDouble(good -> enjoyment(good, basket[good])));
  }

  protected double overspend(double[] basket) {
    double[] spent = {0};
    IntStream.range(0, prices.length).forEach(good -> spent[0] += prices[good] * basket[good]);
    return spent[0] - income;
  }
}
