package dev.karush.processor.analyze;

import java.util.ArrayList;
import java.util.List;

/** Data times a power of a term, where the exponent is a positive whole number. */
record Monomial(Factor factor, Operand base, double exponent) {
  private static final int MOST_FACTORS = 8;

  /**
   * The ways to see an operand as a monomial, from itself inwards: {@code w * (r / s)} is that
   * term, or a multiple of {@code r / s}, or a multiple of {@code r}.
   */
  static List<Monomial> views(Operand operand) {
    List<Monomial> views = new ArrayList<>();
    Monomial view = new Monomial(Factor.ONE, operand, 1);
    while (true) {
      views.add(view);
      Monomial inner = view.base.term().monomial();
      if (inner == null || view.exponent != 1 || views.size() > MOST_FACTORS) {
        return views;
      }
      view = new Monomial(view.factor.times(inner.factor), inner.base, inner.exponent);
    }
  }
}
