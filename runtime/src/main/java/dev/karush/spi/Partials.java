package dev.karush.spi;

/** Arithmetic on partial derivatives. */
public final class Partials {
  private Partials() {}

  /** A product in which zero wins over an infinite or undefined factor, as the chain rule needs. */
  public static double times(double a, double b) {
    double product = a * b;
    return Double.isNaN(product) && (a == 0 || b == 0) ? 0 : product;
  }

  /** The values of an array of handles, for code that only prints or tests them. */
  public static double[] values(Tape tape, double[] handles) {
    double[] values = new double[handles.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = tape.value(handles[k]);
    }
    return values;
  }
}
