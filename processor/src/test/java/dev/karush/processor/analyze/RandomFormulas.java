package dev.karush.processor.analyze;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Writes Java methods in x, y (free), p (at least 0), q (at most 0), u (in [0, 1]) and the data c
 * and d. The forms are those that the rules know, and near misses of them.
 */
final class RandomFormulas {
  private static final List<String> LEAVES =
      words(
          "x; y; p; p; q; u; (x - y); (p + u); (1 - u); (2 * x + 1); (p + c); (x * d); c; d; 2.0; (-1.5); 0.0; 1.0");

  /** A and B stand for formulas, and E for an exponent; a letter that repeats is one formula. */
  private static final List<String> FORMS =
      words(
          """
          A + B; A + B; A - B; A - B; -A; A * B; A / B; 1 / A; c * A; d * A; A / d; -c * A * d; -2 * A;
          A * A; c * A * A; A * d * A; A * A * A; A * A / B; A * B * A; A * A + B * B; A * A - B;
          pow(A, E); pow(A, E); pow(A, E) * A; pow(c, A); pow(0.5, A); pow(3, A); pow(A, c);
          sqrt(A); sqrt(A * A + B * B); sqrt(A * A + d); sqrt(A * B); cbrt(A); hypot(A, B);
          exp(A); expm1(A); log(A); log10(A); log1p(A); log(exp(A) + exp(B)); log(1 + exp(A));
          log(c * exp(A) + B); log(A * B); log(A / B); log(1 - 1 / (1 + exp(A)));
          log1p(-(1 / (1 + exp(A)))); log(2 - 1 / (1 + exp(A))); log(1 - 2 / (1 + exp(A)));
          A * log(A); A * log(A / B); A * log(B / A); A * log(A * B); A * log(B); log(A) * d * A;
          abs(A); max(A, B); min(A, B); max(A, 0); cosh(A); sinh(A); tanh(A); atan(A); sin(A);
          fma(A, A, B); fma(c, A, B); toRadians(A); copySign(A, d);
          B + log(exp(A - B) + exp(x - B)); B + log(exp(A - B) + exp(x)); log(exp(A - B)) - B;
          B + log(exp(-B) + d * exp(A - B)); max(A, 0) + log1p(exp(-abs(A)));
          max(A, 0) + log1p(exp(-abs(B))); max(A, 0) - log1p(exp(-abs(A)));
          A > 0 ? A * log(A) : 0; A == 0 ? 0 : A * log(A / B); B > 0 ? A * log(A) : 0;
          x > 1 ? x - 1 : 0; x > 1 ? 1 - x : 0; x < p ? d * (x - p) * (x - p) : 0; x > 1 ? x : 0;
          y < 0 ? y * y * y : 0; x > 0 ? x + log1p(exp(-x)) : log1p(exp(x)); A > B ? A : B;
          A < B ? A : B; abs(A) < c ? A * A : c * (2 * abs(A) - c); abs(A) > d ? d * abs(A) - d * d / 2 : A * A / 2;
          abs(A) < c ? A * A : c * (abs(A) - c); abs(A) < c ? A * abs(A) : c * (2 * abs(A) - c);
          c > 0 ? A : B; d > 0 ? A : B; sq(A); times(A, A); times(A, B); sum(A, B); largest(A, B);
          iterate(A, B); recur(A, 3); stored(A, B); new Pair(A, B).dot(new Pair(A, B));
          new Pair(A, B).size()""");

  private static final List<String> EXPONENTS =
      words("-3; -2; -1; -0.5; 0; 0.3; 0.5; 1; 1.5; 2; 3; 4");

  private static final String SCRATCH =
      "double s = 0, t = x; double[] a = {p, 1}, b = new double[2], e = a; Cell k = new Cell(); ";
  private static final List<String> STORED =
      words("s; s; t; a[0]; a[1]; b[0]; e[1]; k.held; (s + t)");
  private static final List<String> STEPS =
      words(
          """
          s += A; s += A; s -= A; s *= A; s = A; t = A; s = max(s, A); a[1] = A; b[0] += A; e[1] = A;
          e = b; e = e.clone(); b = a; put(e, A); k.held += A; k = k.with(A); fill(b, A);
          System.arraycopy(a, 1, b, 0, 1); if (t > 0) s += t; if (t < s) s = t""");
  private static final List<String> BLOCKS =
      List.of(
          "for (int # = 0; # < 3; #++) { S1 S2 } ",
          "for (int # = 0; # < 3; #++) { S1 if (# == 1) break; S2 } ",
          "for (int # = 0; # < 3; #++) { if (# == 2) { S1 continue; } S2 } ",
          "for (int # = 0; # < 3; #++) { if (p <= 0) continue; S1 } ",
          "if (c > 0) { S1 } else { S2 } ",
          "if (d > 0) { S1 } else { S2 } ",
          "if (y > 0) { S1 } ");

  static final String HELPERS =
      """
      record Pair(double a, double b) {
        double dot(Pair o) { return a * o.a + b * o.b; }
        double size() { return sqrt(dot(this)); }
      }
      static final class Cell {
        double held;
        Cell with(double a) { Cell next = new Cell(); next.held = a - held; return next; }
      }
      static void put(double[] into, double a) { into[1] = a; }
      static double sq(double a) { return a * a; }
      static double times(double a, double b) { return a * b; }
      static double sum(double... all) { double s = 0; for (double a : all) s += a; return s; }
      static double largest(double... all) { double s = 0; for (double a : all) s = max(s, a); return s; }
      static double iterate(double a, double b) { for (int i = 0; i < 3; i++) { double t = a; a = b - a; b = t; } return a; }
      static double recur(double a, int n) { return n == 0 ? a : a - 2 * recur(a, n - 1); }
      static double stored(double a, double b) { double[] s = {a, a}; double[] t = s; double first = s[1]; t[1] = b; return first * s[1]; }
      """;

  private final Random random;

  RandomFormulas(Random random) {
    this.random = random;
  }

  private static List<String> words(String text) {
    return List.of(text.split(";\\s+", -1));
  }

  /** The statements of a method, and the formula that it returns after them. */
  record Body(String statements, String result) {
    String returning(String sign) {
      return statements + "return " + sign + result + ";";
    }
  }

  /** Each form once, on a free variable, where a rule that forgets a sign goes wrong. */
  Stream<Body> everyForm() {
    return FORMS.stream()
        .distinct()
        .map(form -> form.replace("E", pick(EXPONENTS)).replace("A", "x").replace("B", "p"))
        .map(formula -> new Body("", "(" + formula + ")"));
  }

  Body next() {
    if (random.nextBoolean()) {
      return new Body("", formula(1 + random.nextInt(3), LEAVES));
    }
    StringBuilder statements = new StringBuilder(SCRATCH);
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      statements.append(statement(2));
    }
    return new Body(statements.toString(), formula(random.nextInt(2), STORED));
  }

  private String statement(int depth) {
    if (depth == 0 || random.nextBoolean()) {
      List<String> leaves = random.nextBoolean() ? LEAVES : STORED;
      return pick(STEPS).replace("A", formula(random.nextInt(2), leaves)) + "; ";
    }
    return pick(BLOCKS)
        .replace("#", "i" + depth)
        .replace("S1", statement(depth - 1))
        .replace("S2", statement(depth - 1));
  }

  private String formula(int depth, List<String> leaves) {
    if (depth == 0) {
      return pick(leaves);
    }
    String form = pick(FORMS).replace("E", pick(EXPONENTS));
    String a = formula(depth - 1, leaves);
    return "(" + form.replace("A", a).replace("B", formula(random.nextInt(depth), leaves)) + ")";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
