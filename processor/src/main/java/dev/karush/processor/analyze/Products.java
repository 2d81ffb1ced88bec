package dev.karush.processor.analyze;

import static dev.karush.processor.analyze.Claim.AFFINE;
import static dev.karush.processor.analyze.Claim.CONCAVE;
import static dev.karush.processor.analyze.Claim.CONVEX;
import static dev.karush.processor.analyze.Claim.CROSS_TERMS;
import static dev.karush.processor.analyze.Claim.LINEAR_FORM;
import static dev.karush.processor.analyze.Claim.LOG_CONCAVE;
import static dev.karush.processor.analyze.Claim.LOG_CONVEX;
import static dev.karush.processor.analyze.Claim.NON_NEGATIVE;
import static dev.karush.processor.analyze.Claim.NON_POSITIVE;
import static dev.karush.processor.analyze.Claim.QUADRATIC_FORM;
import static dev.karush.processor.analyze.Claim.ROOT_CONVEX;
import static dev.karush.processor.analyze.Claim.SIGMOID;
import static dev.karush.processor.analyze.Claim.SQUARES;

import dev.karush.processor.ir.MathFunction;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules for products, quotients and powers in which something varies. */
final class Products {
  private Products() {}

  /** A product as a monomial, if one side is data or both have the same base; else null. */
  static @Nullable Monomial monomial(Operand a, Operand b, Origin origin) {
    if (!a.scalar().varies() || !b.scalar().varies()) {
      return a.scalar().varies()
          ? new Monomial(Factor.of(b), a, 1)
          : new Monomial(Factor.of(a), b, 1);
    }
    List<Monomial> rights = Monomial.views(b);
    for (Monomial left : Monomial.views(a)) {
      for (Monomial right : rights) {
        if (left.base().term().sameAs(right.base().term())) {
          return new Monomial(
              left.factor().times(right.factor()), left.base(), left.exponent() + right.exponent());
        }
        Monomial entropy = entropy(left, right, origin);
        entropy = entropy != null ? entropy : entropy(right, left, origin);
        if (entropy != null) {
          return entropy;
        }
      }
    }
    return null;
  }

  static Scalar value(Monomial monomial, Origin origin) {
    Operand power =
        monomial.exponent() == 1
            ? monomial.base()
            : Operand.of(power(monomial.base(), monomial.exponent(), origin));
    return Sums.multiple(monomial.factor(), power, origin);
  }

  /** Recognises x log x, x log(c x), x log(x / y) and x log(y / x), for an affine x. */
  private static @Nullable Monomial entropy(Monomial linear, Monomial logarithm, Origin origin) {
    Term x = linear.base().term();
    Term log = logarithm.base().term();
    if (linear.exponent() != 1
        || logarithm.exponent() != 1
        || x.scalar().degree() != 1
        || !(log.is(MathFunction.LOG) || log.is(MathFunction.LOG10))) {
      return null;
    }
    Term inner = log.operand(0);
    Factor factor = linear.factor().times(logarithm.factor());
    Proof convex = Proof.GIVEN;
    if (!inner.sameAs(x)) {
      boolean quotient = inner.is(Operator.DIVIDE);
      if (!quotient && !inner.is(Operator.TIMES)) {
        return null;
      }
      boolean first = inner.operand(0).sameAs(x);
      Scalar other = inner.operand(first ? 1 : 0).scalar();
      if (!(first || inner.operand(1).sameAs(x)) || (!quotient && other.varies())) {
        return null;
      }
      // Where both are negative the logarithm exists too, but the curvature is the opposite.
      convex = linear.base().nonNegative();
      if (other.varies()) {
        convex = convex.and(other.proof(CONCAVE).unblamed());
      } else if (!convex.isUnconditional()) {
        Monomial scaled = inner.monomial();
        convex =
            convex
                .or(Proof.when(other.range().low() >= 0))
                .or(scaled == null ? Proof.NONE : scaled.factor().nonNegative());
      }
      factor = quotient && !first ? factor.times(Factor.MINUS_ONE) : factor;
    }
    Scalar value = Draft.curved(origin, Range.ALL, log.scalar()).claim(CONVEX, convex).done();
    Term entropy = new Term(-1, Value.of(value), Term.Plain.ENTROPY, List.of(x, inner), null);
    return new Monomial(factor, Operand.of(entropy), 1);
  }

  /** A product of two unrelated values that vary. */
  static Scalar product(Operand a, Operand b, Origin origin) {
    Scalar x = a.scalar();
    Scalar y = b.scalar();
    boolean bilinear = x.degree() == 1 && y.degree() == 1;
    return signs(new Draft(origin, x.degree() + y.degree(), a.range().times(b.range()), x, y), a, b)
        .claim(LOG_CONVEX, a.proof(LOG_CONVEX).and(b.proof(LOG_CONVEX)))
        .claim(LOG_CONCAVE, a.proof(LOG_CONCAVE).and(b.proof(LOG_CONCAVE)))
        .claim(QUADRATIC_FORM, a.proof(LINEAR_FORM).and(b.proof(LINEAR_FORM)))
        .claim(CROSS_TERMS, Proof.when(bilinear && !x.sharesVariablesWith(y)))
        .polynomial(Polynomial.product(x.polynomial(), y.polynomial()))
        .otherwise("multiplies two values that both depend on variables")
        .done();
  }

  private static Draft signs(Draft draft, Operand a, Operand b) {
    Factor sign = Factor.of(a).times(Factor.of(b));
    return draft.claim(NON_NEGATIVE, sign.nonNegative()).claim(NON_POSITIVE, sign.nonPositive());
  }

  /** A quotient whose divisor varies. */
  static Scalar quotient(Operand a, Operand b, Origin origin) {
    if (!a.scalar().varies()) {
      return Sums.multiple(Factor.of(a), Operand.of(power(b, -1, origin)), origin);
    }
    Proof squared = a.proof(ROOT_CONVEX);
    return signs(Draft.curved(origin, a.range().over(b.range()), a.scalar(), b.scalar()), a, b)
        .claim(CONVEX, squared.and(b.concave()).and(b.nonNegative()))
        .claim(CONCAVE, squared.and(b.convex()).and(b.nonPositive()))
        .claim(LOG_CONVEX, a.proof(LOG_CONVEX).and(b.proof(LOG_CONCAVE)))
        .claim(LOG_CONCAVE, a.proof(LOG_CONCAVE).and(b.proof(LOG_CONVEX)))
        .otherwise("divides by a value that depends on variables")
        .done();
  }

  /** A power with a literal exponent. */
  static Scalar power(Operand a, double p, Origin origin) {
    Scalar base = a.scalar();
    if (p == 0 || p == 1) {
      return p == 0 ? Scalar.literal(1) : base;
    }
    int degree = p == 2 ? 2 * base.degree() : Scalar.CURVED;
    Draft power = new Draft(origin, degree, a.range().power(p), base);
    if (!Double.isFinite(p)) {
      return power.done();
    } else if (p % 2 == 0 && p > 0) {
      even(power, a, p);
    } else if (p % 1 == 0) {
      whole(power, a, p);
    } else {
      fractional(power, a, p);
    }
    return power
        .claim(AFFINE, base.proof(AFFINE).holds() ? Proof.NONE : base.proof(AFFINE))
        .claim(LOG_CONVEX, a.proof(p > 0 ? LOG_CONVEX : LOG_CONCAVE))
        .claim(LOG_CONCAVE, a.proof(p > 0 ? LOG_CONCAVE : LOG_CONVEX))
        .claim(SIGMOID, Proof.when(p == -1 && isOnePlusExponential(a.term())))
        .done();
  }

  private static void even(Draft power, Operand a, double p) {
    power
        .claim(CONVEX, a.convexInSize())
        .claim(ROOT_CONVEX, a.convexInSize())
        .claim(SQUARES, Proof.GIVEN);
    if (p == 2) {
      power
          .claim(QUADRATIC_FORM, a.proof(LINEAR_FORM))
          .polynomial(Polynomial.product(a.scalar().polynomial(), a.scalar().polynomial()));
    }
  }

  /** An odd or negative whole power, which has one curvature on each side of zero. */
  private static void whole(Draft power, Operand a, double p) {
    Proof above = (p > 0 ? a.convex() : a.concave()).and(a.nonNegative());
    Proof below = (p > 0 ? a.concave() : a.convex()).and(a.nonPositive());
    power.claim(CONVEX, above).claim(ROOT_CONVEX, above);
    if (p % 2 == 0) {
      power.claim(CONVEX, below);
    } else {
      power
          .claim(CONCAVE, above.holds() ? below.unblamed() : below)
          .claim(NON_NEGATIVE, a.proof(NON_NEGATIVE))
          .claim(NON_POSITIVE, a.proof(NON_POSITIVE));
    }
  }

  /** A power that is NaN for a negative base, so that a concave base gives a convex domain. */
  private static void fractional(Draft power, Operand a, double p) {
    if (p < 0) {
      power.claim(CONVEX, a.concave());
    } else if (p < 1) {
      power.claim(CONCAVE, a.concave());
    } else {
      power.claim(CONVEX, a.convex().and(a.nonNegative()).or(a.affine()));
    }
    if (p > 0 && p <= 0.5 && a.term().is(Operator.TIMES)) {
      // The geometric mean of two values is concave, and rises with each.
      power.claim(CONCAVE, concaveAboveZero(a.term(), 0).and(concaveAboveZero(a.term(), 1)));
    }
    if (p >= 0.5) {
      // The root of a quadratic form with a positive semidefinite matrix is a seminorm.
      Proof norm = a.proof(ROOT_CONVEX).or(a.proof(QUADRATIC_FORM).and(a.convex()).unblamed());
      power.claim(CONVEX, norm);
    }
  }

  private static Proof concaveAboveZero(Term product, int side) {
    Operand factor = Operand.of(product.operand(side));
    return factor.concave().and(factor.nonNegative());
  }

  private static boolean isOnePlusExponential(Term sum) {
    Term exponent = LogSumExp.onePlusExponential(sum);
    return exponent != null && exponent.scalar().degree() <= 1;
  }
}
