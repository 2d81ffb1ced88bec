package dev.karush.processor.analyze;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A small polynomial of degree at most two whose coefficients are all literals. */
record Polynomial(Map<Polynomial.Pair, Double> coefficients) {
  private static final int MOST_TERMS = 64;
  private static final double ROUNDING = 1e-9;

  /** A product of two unknowns, in order; the empty name stands for 1. */
  record Pair(String first, String second) implements Comparable<Pair> {
    @Override
    public int compareTo(Pair other) {
      int order = first.compareTo(other.first);
      return order != 0 ? order : second.compareTo(other.second);
    }
  }

  static Polynomial constant(double value) {
    return new Polynomial(Map.of(new Pair("", ""), value));
  }

  static Polynomial unknown(String name) {
    return new Polynomial(Map.of(new Pair("", name), 1.0));
  }

  static @Nullable Polynomial sum(@Nullable Polynomial a, @Nullable Polynomial b) {
    if (a == null || b == null) {
      return null;
    }
    Map<Pair, Double> sum = new TreeMap<>(a.coefficients);
    b.coefficients.forEach((pair, value) -> sum.merge(pair, value, Double::sum));
    return sum.size() > MOST_TERMS ? null : new Polynomial(sum);
  }

  static @Nullable Polynomial product(@Nullable Polynomial a, @Nullable Polynomial b) {
    if (a == null || b == null) {
      return null;
    }
    Map<Pair, Double> product = new TreeMap<>();
    for (Map.Entry<Pair, Double> left : a.coefficients.entrySet()) {
      for (Map.Entry<Pair, Double> right : b.coefficients.entrySet()) {
        Pair p = left.getKey();
        Pair q = right.getKey();
        List<String> names = new ArrayList<>(List.of(p.first, p.second, q.first, q.second));
        names.sort(null);
        if (!names.get(1).isEmpty() || product.size() > MOST_TERMS) {
          return null;
        }
        product.merge(
            new Pair(names.get(2), names.get(3)), left.getValue() * right.getValue(), Double::sum);
      }
    }
    return new Polynomial(product);
  }

  /** False if either is unknown. */
  static boolean areEqual(@Nullable Polynomial a, @Nullable Polynomial b) {
    Polynomial difference = sum(a, product(constant(-1), b));
    return difference != null && difference.coefficients.values().stream().allMatch(c -> c == 0);
  }

  double coefficient(String first, String second) {
    return coefficients.getOrDefault(new Pair(first, second), 0.0);
  }

  /** Whether {@code sign} times the Hessian has an eigenvalue that is clearly negative. */
  boolean curvesAgainst(int sign) {
    double[][] matrix = hessian(sign);
    double largest = 0;
    for (double[] row : matrix) {
      for (double entry : row) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    // Elimination meets a negative pivot exactly if the shifted matrix is not positive definite.
    for (int k = 0; k < matrix.length; k++) {
      double pivot = matrix[k][k] + ROUNDING * largest;
      if (pivot < 0) {
        return true;
      }
      for (int i = k + 1; i < matrix.length; i++) {
        for (int j = k + 1; j < matrix.length; j++) {
          matrix[i][j] -= matrix[i][k] * matrix[k][j] / pivot;
        }
      }
    }
    return false;
  }

  private double[][] hessian(int sign) {
    List<String> names =
        coefficients.keySet().stream()
            .flatMap(pair -> Stream.of(pair.first, pair.second))
            .distinct()
            .toList();
    double[][] matrix = new double[names.size()][names.size()];
    coefficients.forEach(
        (pair, value) -> {
          if (!pair.first.isEmpty()) {
            int i = names.indexOf(pair.first);
            int j = names.indexOf(pair.second);
            matrix[i][j] += sign * value;
            matrix[j][i] += sign * value;
          }
        });
    return matrix;
  }
}
