package dev.karush.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers and lists as a person would write them, in every locale. */
public final class Text {
  private static final MathContext DIGITS = new MathContext(7);

  private Text() {}

  /** Seven significant digits, without trailing zeros. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < DIGITS.getPrecision()
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last <= 0
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** "1 iteration", "2 iterations". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
