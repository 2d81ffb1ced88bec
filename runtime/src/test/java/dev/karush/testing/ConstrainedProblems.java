package dev.karush.testing;

import java.util.List;
import java.util.function.DoubleFunction;

/** Problems of Hock and Schittkowski's collection, with their published starts and optima. */
public final class ConstrainedProblems {
  /**
   * A published problem.
   *
   * @param withData the problem with its right-hand sides multiplied by a number
   */
  public record Published(
      String name, DoubleFunction<Formulas> withData, List<Double> from, double optimum) {
    public Formulas problem() {
      return withData.apply(1);
    }

    public double[] start() {
      return from.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private ConstrainedProblems() {}

  public static List<Published> all() {
    return List.of(
        new Published("hs7", ConstrainedProblems::hs7, List.of(2.0, 2.0), -Math.sqrt(3)),
        new Published(
            "hs14", ConstrainedProblems::hs14, List.of(2.0, 2.0), 9 - 2.875 * Math.sqrt(7)),
        new Published(
            "hs29", ConstrainedProblems::hs29, List.of(1.0, 1.0, 1.0), -16 * Math.sqrt(2)),
        new Published("hs35", ConstrainedProblems::hs35, List.of(0.5, 0.5, 0.5), 1.0 / 9),
        new Published("hs71", ConstrainedProblems::hs71, List.of(1.0, 5.0, 5.0, 1.0), 17.0140173));
  }

  private static Formulas hs7(double data) {
    return Formulas.minimize(2, x -> x[0].square().add(1).log().subtract(x[1]))
        .equality(
            "curve", x -> x[0].square().add(1).square().add(x[1].square()).subtract(4 * data));
  }

  private static Formulas hs14(double data) {
    return Formulas.minimize(2, x -> x[0].subtract(2).square().add(x[1].subtract(1).square()))
        .equality("line", x -> x[0].subtract(x[1].multiply(2)).add(data))
        .inequality("ellipse", x -> x[0].square().divide(4).add(x[1].square()).subtract(data));
  }

  private static Formulas hs29(double data) {
    return Formulas.minimize(3, x -> x[0].multiply(x[1]).multiply(x[2]).negate())
        .inequality(
            "ellipsoid",
            x ->
                x[0].square()
                    .add(x[1].square().multiply(2))
                    .add(x[2].square().multiply(4))
                    .subtract(48 * data));
  }

  private static Formulas hs35(double data) {
    return Formulas.minimize(
            3,
            x ->
                x[0].multiply(x[0].add(x[1]).add(x[2]).subtract(4))
                    .add(x[1].multiply(x[1].subtract(3)))
                    .multiply(2)
                    .add(x[2].multiply(x[2].subtract(4)))
                    .add(9))
        .inequality("budget", x -> x[0].add(x[1]).add(x[2].multiply(2)).subtract(3 * data))
        .bounds(0, 0, Double.POSITIVE_INFINITY)
        .bounds(1, 0, Double.POSITIVE_INFINITY)
        .bounds(2, 0, Double.POSITIVE_INFINITY);
  }

  private static Formulas hs71(double data) {
    return Formulas.minimize(
            4, x -> x[0].multiply(x[3]).multiply(x[0].add(x[1]).add(x[2])).add(x[2]))
        .inequality(
            "product",
            x -> x[0].multiply(x[1]).multiply(x[2]).multiply(x[3]).negate().add(25 * data))
        .equality(
            "sphere",
            x ->
                x[0].square()
                    .add(x[1].square())
                    .add(x[2].square())
                    .add(x[3].square())
                    .subtract(40 * data))
        .bounds(0, 1, 5)
        .bounds(1, 1, 5)
        .bounds(2, 1, 5)
        .bounds(3, 1, 5);
  }
}
