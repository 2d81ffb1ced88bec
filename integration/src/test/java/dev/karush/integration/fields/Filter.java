package dev.karush.integration.fields;

import dev.karush.dsl.Bounds;
import dev.karush.dsl.Each;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Variables;
import java.util.List;

/** Fits a recursive filter to a frequency response, in complex arithmetic. */
@SuppressWarnings("ArrayRecordComponent")
record Filter(double[] frequencies, List<Complex> wanted) {
  static final class Complex {
    static final Complex ZERO = new Complex(0, 0);
    private final double re;
    private final double im;

    Complex(double re, double im) {
      this.re = re;
      this.im = im;
    }

    Complex(double re) {
      this(re, 0);
    }

    Complex plus(Complex z) {
      return new Complex(re + z.re, im + z.im);
    }

    Complex times(Complex z) {
      return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
    }

    Complex times(double k) {
      return new Complex(k * re, k * im);
    }

    Complex over(Complex z) {
      return times(new Complex(z.re, -z.im)).times(1 / z.squaredModulus());
    }

    double squaredModulus() {
      return re * re + im * im;
    }
  }

  @Variables
  record Taps(double[] forward, @Bounds(min = -0.95, max = 0.95) double feedback) {}

  int count() {
    return frequencies.length;
  }

  @Objective
  double error(double feedback, double[] forward, @Each("count") int k) {
    return response(forward, feedback, frequencies[k])
        .plus(wanted.get(k).times(-1))
        .squaredModulus();
  }

  static Complex response(double[] forward, double feedback, double frequency) {
    var delay = new Complex(Math.cos(frequency), -Math.sin(frequency));
    Complex numerator = Complex.ZERO;
    for (int i = forward.length; i-- > 0; ) {
      numerator = numerator.times(delay).plus(new Complex(forward[i]));
    }
    return numerator.over(new Complex(1).plus(delay.times(feedback)));
  }
}
