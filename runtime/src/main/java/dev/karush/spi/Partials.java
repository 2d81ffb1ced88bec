package dev.karush.spi;

/** Arithmetic on partial derivatives. */
public final class Partials {
  private Partials() {}

  /** A product in which zero wins over an infinite or undefined factor, as the chain rule needs. */
  public static double times(double a, double b) {
    double product = a * b;
    return Double.isNaN(product) && (a == 0 || b == 0) ? 0 : product;
  }
}
