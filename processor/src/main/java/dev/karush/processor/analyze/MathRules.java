package dev.karush.processor.analyze;

import static dev.karush.processor.analyze.Claim.CONCAVE;
import static dev.karush.processor.analyze.Claim.CONVEX;
import static dev.karush.processor.analyze.Claim.LOG_CONCAVE;
import static dev.karush.processor.analyze.Claim.LOG_CONVEX;
import static dev.karush.processor.analyze.Claim.NON_NEGATIVE;
import static dev.karush.processor.analyze.Claim.NON_POSITIVE;
import static dev.karush.processor.analyze.Claim.ROOT_CONVEX;
import static dev.karush.processor.analyze.Claim.SIGMOID;

import dev.karush.processor.ir.MathFunction;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import java.util.List;

/** The range and the curvature of each function of {@code Math}. */
final class MathRules {
  private MathRules() {}

  /** The result for arguments of which at least one varies. */
  static Scalar apply(MathFunction function, List<Operand> arguments, Origin origin) {
    Operand a = arguments.get(0);
    Operand b = arguments.get(arguments.size() - 1);
    Draft draft =
        Draft.curved(origin, range(function, a.range(), b.range()), a.scalar(), b.scalar());
    switch (function) {
      case SQRT -> {
        return Products.power(a, 0.5, origin);
      }
      case MIN -> {
        return minimum(draft, a, b);
      }
      case TO_RADIANS, TO_DEGREES -> {
        Range unit = range(function, Range.of(1), Range.of(1));
        return Sums.multiple(new Factor(unit, Proof.GIVEN, Proof.NONE), a, origin);
      }
      case POW -> {
        if (b.scalar().isLiteral()) {
          return Products.power(a, b.range().low(), origin);
        }
        unknownPower(draft, a, b);
      }
      case MAX -> maximum(draft, a, b);
      case EXP -> exponential(draft, a);
      case EXPM1 -> draft.claim(CONVEX, a.convex());
      case LOG, LOG10 ->
          draft
              .claim(CONCAVE, a.concave().or(a.proof(LOG_CONCAVE)))
              .claim(CONVEX, a.proof(LOG_CONVEX));
      case LOG1P ->
          draft
              .claim(CONCAVE, a.concave().or(negatedSigmoid(a.term())))
              .claim(CONVEX, a.proof(LOG_CONVEX));
      case ABS -> draft.claim(CONVEX, a.convexInSize());
      case HYPOT -> draft.claim(CONVEX, a.convexInSize().and(b.convexInSize()));
      case COSH -> draft.claim(CONVEX, a.convexInSize()).claim(LOG_CONVEX, a.convexInSize());
      case SINH ->
          draft
              .claim(CONVEX, a.convex().and(a.nonNegative()))
              .claim(CONCAVE, a.concave().and(a.nonPositive()));
      case CBRT, ATAN, TANH ->
          draft
              .claim(CONCAVE, a.concave().and(a.nonNegative()))
              .claim(CONVEX, a.convex().and(a.nonPositive()));
      default -> {}
    }
    return draft.done();
  }

  private static void exponential(Draft draft, Operand exponent) {
    draft
        .claim(CONVEX, exponent.convex())
        .claim(LOG_CONVEX, exponent.convex())
        .claim(ROOT_CONVEX, exponent.convex())
        .claim(LOG_CONCAVE, exponent.concave());
  }

  private static void unknownPower(Draft draft, Operand base, Operand exponent) {
    if (base.scalar().varies()) {
      draft.otherwise("has an exponent that is not a literal, so its curvature is unknown");
    } else if (base.range().low() >= 1) {
      exponential(draft, exponent);
    } else {
      Proof linear = exponent.affine().and(base.nonNegative());
      draft.claim(LOG_CONVEX, linear).claim(LOG_CONCAVE, linear);
    }
  }

  private static void maximum(Draft draft, Operand a, Operand b) {
    draft
        .claim(CONVEX, a.convex().and(b.convex()))
        .claim(NON_NEGATIVE, a.proof(NON_NEGATIVE).or(b.proof(NON_NEGATIVE)));
    for (Claim claim : List.of(NON_POSITIVE, LOG_CONVEX, ROOT_CONVEX)) {
      draft.claim(claim, a.proof(claim).and(b.proof(claim)));
    }
  }

  private static Scalar minimum(Draft draft, Operand a, Operand b) {
    return draft
        .claim(CONCAVE, a.concave().and(b.concave()))
        .claim(NON_POSITIVE, a.proof(NON_POSITIVE).or(b.proof(NON_POSITIVE)))
        .claim(NON_NEGATIVE, a.proof(NON_NEGATIVE).and(b.proof(NON_NEGATIVE)))
        .done();
  }

  private static Proof negatedSigmoid(Term term) {
    return term.form() == Term.Plain.NEGATION
        ? term.operand(0).scalar().proof(SIGMOID)
        : Proof.NONE;
  }

  /** The range of a function, given those of its first and last arguments. */
  static Range range(MathFunction function, Range a, Range b) {
    return switch (function) {
      case SQRT -> a.atLeast(0).rising(Math::sqrt);
      case CBRT -> a.rising(StrictMath::cbrt);
      case EXP -> a.rising(StrictMath::exp);
      case EXPM1 -> a.rising(StrictMath::expm1);
      case LOG -> a.atLeast(0).rising(StrictMath::log);
      case LOG10 -> a.atLeast(0).rising(StrictMath::log10);
      case LOG1P -> a.atLeast(-1).rising(StrictMath::log1p);
      case POW -> b.isPoint() ? a.power(b.low()) : a.low() >= 0 ? Range.NON_NEGATIVE : Range.ALL;
      case SIN -> a.isPoint() ? a.rising(StrictMath::sin) : new Range(-1, 1);
      case COS -> a.isPoint() ? a.rising(StrictMath::cos) : new Range(-1, 1);
      case ATAN -> a.rising(StrictMath::atan);
      case SINH -> a.rising(StrictMath::sinh);
      case COSH -> a.abs().rising(StrictMath::cosh);
      case TANH -> a.rising(StrictMath::tanh);
      case HYPOT -> a.power(2).plus(b.power(2)).rising(Math::sqrt);
      case TO_RADIANS -> a.rising(Math::toRadians);
      case TO_DEGREES -> a.rising(Math::toDegrees);
      case ABS -> a.abs();
      case MAX -> a.max(b);
      case MIN -> a.negate().max(b.negate()).negate();
      default -> Range.ALL;
    };
  }

  /** The range of an arithmetic operator on reals. */
  static Range range(Operator operator, Term a, Term b) {
    Range left = a.scalar().range();
    Range right = b.scalar().range();
    return switch (operator) {
      case PLUS -> left.plus(right);
      case MINUS -> left.plus(right.negate());
      case TIMES -> a.sameAs(b) ? left.power(2) : left.times(right);
      case DIVIDE -> left.over(right);
      default -> Range.ALL;
    };
  }

  /** Whether some arguments in these ranges lie outside the function's domain. */
  static boolean mayBeUndefined(MathFunction function, Range a, Range b) {
    return switch (function) {
      case SQRT, LOG, LOG10 -> a.low() < 0;
      case LOG1P -> a.low() < -1;
      case ASIN, ACOS -> a.abs().high() > 1;
      case POW -> a.low() < 0 && !(b.isPoint() && b.low() % 1 == 0);
      default -> false;
    };
  }

  /** Whether the function has a corner, or is a root that may be a norm which reaches zero. */
  static boolean hasKink(MathFunction function, Scalar a, Scalar b) {
    return switch (function) {
      case ABS, MAX, MIN, HYPOT -> true;
      case COPY_SIGN -> a.varies();
      case SQRT, CBRT -> mayTouchZero(a);
      case POW -> b.range().high() > 0 && b.range().low() <= 0.5 && mayTouchZero(a);
      default -> false;
    };
  }

  private static boolean mayTouchZero(Scalar radicand) {
    return radicand.degree() >= 2
        && radicand.range().low() <= 0
        && !radicand.proof(CONCAVE).isUnconditional();
  }
}
