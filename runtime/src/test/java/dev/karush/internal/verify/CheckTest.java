package dev.karush.internal.verify;

import static dev.karush.testing.Formulas.minimize;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.internal.flat.Iterate;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.linalg.KktStructure;
import dev.karush.internal.verify.Verdict.Kind;
import dev.karush.spi.Fact;
import dev.karush.testing.Formulas;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The check alone, on points whose nature is known, with no method and no multipliers to help. */
class CheckTest {
  private static Verdict judge(Formulas problem, double... x) {
    double[] ones = new double[x.length];
    double[] rowOnes = new double[problem.rowCount()];
    Arrays.fill(ones, 1);
    Arrays.fill(rowOnes, 1);
    var tools =
        new Tools() {
          @Override
          public KktStructure analysis(Pattern hessian, Pattern jacobian) {
            return KktStructure.of(hessian, jacobian);
          }

          @Override
          public void checkpoint() {}
        };
    Iterate point = new Iterate(problem.task());
    System.arraycopy(x, 0, point.x, 0, x.length);
    var yardstick = new Yardstick(1e-8, 1, ones, rowOnes, ones.clone(), rowOnes);
    return new Check(problem.task(), yardstick, tools).judge(point);
  }

  private static void assertRefutedByABetterPoint(Formulas problem, double... x) {
    Verdict verdict = judge(problem, x);

    assertThat(verdict.kind()).isEqualTo(Kind.IMPROVED);
    assertThat(problem.objectiveAt(verdict.point().x)).isLessThan(problem.objectiveAt(x));
    assertThat(problem.task().violation(verdict.point().rows)).isLessThan(1e-6);
  }

  private static Formulas circle() {
    return minimize(2, x -> x[1].subtract(x[0].square()))
        .equality("circle", x -> x[0].square().add(x[1].square()).subtract(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void tellsAConstrainedMinimumFromAMaximumWithOrWithoutAMatrix(boolean matrix) {
    Formulas problem = matrix ? circle() : circle().withoutHessianMatrix();

    Verdict minimum = judge(problem, Math.sqrt(0.75), -0.5);

    assertThat(minimum.kind()).isEqualTo(Kind.OPTIMAL);
    assertThat(minimum.point().multipliers[0]).isCloseTo(1, within(1e-9));
    assertRefutedByABetterPoint(problem, 0, 1);
    assertRefutedByABetterPoint(problem, 0, -1);
  }

  @Test
  void rejectsAPointOffAConstraint() {
    assertThat(judge(circle(), Math.sqrt(0.75), -0.50001).kind()).isEqualTo(Kind.NOT_FEASIBLE);
  }

  @Test
  void aHugeSlopeOnAVariableNearZeroExcusesNoViolation() {
    Formulas product = Formulas.system(2).equality("one", x -> x[0].multiply(x[1]).subtract(1));

    assertThat(judge(product, 8e-14, 1e13).kind()).isEqualTo(Kind.NOT_FEASIBLE);
  }

  @Test
  void givesNoInequalityAMultiplierOfTheWrongSign() {
    assertRefutedByABetterPoint(
        minimize(1, x -> x[0].square()).inequality("cap", x -> x[0].subtract(1)), 1);
  }

  @Test
  void searchesTheConeOfWeaklyActiveConstraintsAndNoMore() {
    Formulas product = minimize(2, x -> x[0].multiply(x[1])).bounds(0, 0, 1).bounds(1, 0, 1);
    // The most negative curvature, along (1, −1), leaves the cone; that along an edge does not.
    Formulas edge =
        minimize(2, x -> x[0].multiply(x[1]).multiply(10).subtract(x[0].square()))
            .bounds(0, 0, 1)
            .inequality("floor", x -> x[1].negate());

    assertThat(judge(product, 0, 0).kind()).isEqualTo(Kind.OPTIMAL);
    assertRefutedByABetterPoint(edge, 0, 0);
  }

  @Test
  void looksPastCurvatureThatVanishes() {
    assertRefutedByABetterPoint(minimize(1, x -> x[0].pow(3)), 0);
    assertRefutedByABetterPoint(minimize(1, x -> x[0].subtract(1).pow(3).add(5)), 1 + 1e-9);
    assertRefutedByABetterPoint(minimize(2, x -> x[0].pow(4).subtract(x[1].pow(4))), 0, 0);
    assertRefutedByABetterPoint(
        minimize(2, x -> x[1]).equality("cubic", x -> x[0].pow(3).subtract(x[1])), 0, 0);
    assertThat(judge(minimize(1, x -> x[0].pow(4)), 0).kind()).isEqualTo(Kind.OPTIMAL);
  }

  @Test
  void looksIntoACornerWhereAProductVanishes() {
    Formulas volume = minimize(4, x -> x[0].multiply(x[1]).multiply(x[2]).multiply(x[3]).negate());
    for (int j = 0; j < 4; j++) {
      volume.bounds(j, 0, 1);
    }

    assertRefutedByABetterPoint(volume, 0, 0, 0, 0);
  }

  @Test
  void followsTheBentValleyOfPeanosSurface() {
    // The origin is a minimum along every straight line.
    assertRefutedByABetterPoint(
        minimize(
            2,
            x -> x[1].subtract(x[0].square()).multiply(x[1].subtract(x[0].square().multiply(2)))),
        0,
        0);
  }

  @Test
  void isNotFooledByTinyValuesOrAHugeOffset() {
    assertRefutedByABetterPoint(minimize(1, x -> x[0].subtract(3).square().multiply(1e-30)), 1);
    assertRefutedByABetterPoint(minimize(1, x -> x[0].subtract(3).square().add(1e12)), 2);
  }

  @Test
  void isNotFooledByAShortNewtonStepBesideASingularity() {
    assertRefutedByABetterPoint(
        minimize(1, x -> x[0].multiply(x[0].log()).add(1)).bounds(0, 0, 9).fact(Fact.CONVEX),
        1e-30);
  }

  @Test
  void aTinyFactorOfAHugeTermIsNotTakenForZero() {
    // The second square can still be lowered by trading the factor against the exponent.
    Formulas fit =
        minimize(
            2, x -> x[0].multiply(x[1].exp()).subtract(1).square().add(x[1].subtract(49).square()));

    assertThat(judge(fit, Math.exp(-50), 50).kind()).isEqualTo(Kind.IMPROVED);
  }

  @Test
  void isNotFooledByAShortNewtonStepBesideTheTipOfACone() {
    Formulas cone =
        minimize(2, x -> x[0].subtract(1).hypot(x[1]).add(x[0].multiply(3)).subtract(x[1]).add(1e6))
            .fact(Fact.KINKS)
            .fact(Fact.CONVEX);

    assertRefutedByABetterPoint(cone, 1, 1e-13);
  }

  @Test
  void findsANarrowSaddleFarFromZero() {
    assertRefutedByABetterPoint(
        minimize(1, x -> x[0].subtract(1e9).square().subtract(1).square()), 1e9);
  }

  @Test
  void callsNoAsymptoteOrPlateauAMinimum() {
    assertThat(judge(minimize(1, x -> x[0].exp().add(1)), -50).kind()).isEqualTo(Kind.FLAT);
    assertThat(judge(minimize(1, x -> x[0].exp()).fact(Fact.CONVEX), -800).kind())
        .isEqualTo(Kind.FLAT);
    assertRefutedByABetterPoint(
        minimize(1, x -> x[0].subtract(40).square().negate().exp().negate()), 1);
  }

  @Test
  void passesAMinimumThatRoundingBlurs() {
    // (x − 1)⁴, multiplied out, cannot tell points within 1e-4 of 1 apart.
    Formulas blurred =
        minimize(
            1,
            x ->
                x[0].subtract(4)
                    .multiply(x[0])
                    .add(6)
                    .multiply(x[0])
                    .subtract(4)
                    .multiply(x[0])
                    .add(1));

    assertThat(judge(blurred, 1.00002).kind()).isEqualTo(Kind.OPTIMAL);
    assertRefutedByABetterPoint(blurred, 1.01);
  }

  @Test
  void passesTheTipOfAConeOnlyIfASubgradientVanishes() {
    for (double tilt : new double[] {0.9, 1.1}) {
      Formulas cone =
          minimize(2, x -> x[0].square().add(x[1].square()).sqrt().add(x[0].multiply(tilt)))
              .fact(Fact.KINKS);

      assertThat(judge(cone, 1e-12, 2e-12).kind())
          .isEqualTo(tilt < 1 ? Kind.OPTIMAL : Kind.IMPROVED);
    }
  }
}
