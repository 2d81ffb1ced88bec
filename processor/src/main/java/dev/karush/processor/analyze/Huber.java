package dev.karush.processor.analyze;

import dev.karush.processor.ir.MathFunction;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Recognises Huber's loss, however its arms are multiplied out: {@code k r²} while {@code |r|} is
 * at most {@code d}, and {@code k d (2 |r| - d)} beyond.
 */
final class Huber {
  private static final int DEEPEST_ARM = 6;
  private static final Polynomial R = Polynomial.unknown("r");
  private static final Polynomial D = Polynomial.unknown("d");

  private final Term size;
  private final Term threshold;

  /** That d is not negative. Were it negative, the outer arm would always run and check this. */
  private Proof sign;

  private Huber(Term size, Term threshold) {
    this.size = size;
    this.threshold = threshold;
    sign = Proof.when(threshold.scalar().range().low() >= 0);
  }

  /** The loss that is {@code outer} where {@code size} exceeds {@code threshold}, if it is one. */
  static Optional<Scalar> match(Term size, Term threshold, Term outer, Term inner, Origin origin) {
    if (!size.is(MathFunction.ABS)
        || size.operand(0).scalar().degree() != 1
        || threshold.scalar().varies()) {
      return Optional.empty();
    }
    Huber huber = new Huber(size, threshold);
    Polynomial beyond = huber.expand(outer, false, DEEPEST_ARM);
    Proof sign = huber.sign;
    Polynomial within = huber.expand(inner, true, DEEPEST_ARM);
    within = within != null ? within : huber.expand(inner, false, DEEPEST_ARM);
    double k = within == null ? 0 : within.coefficient("r", "r");
    Polynomial d = huber.expand(threshold, false, 0);
    Polynomial slope = Polynomial.sum(times(2, R), times(-1, d));
    if (k <= 0
        || !Polynomial.areEqual(within, times(k, Polynomial.product(R, R)))
        || !Polynomial.areEqual(beyond, times(k, Polynomial.product(d, slope)))) {
      return Optional.empty();
    }
    return Optional.of(
        Draft.curved(origin, Range.ALL, size.scalar())
            .claim(Claim.CONVEX, sign)
            .claim(Claim.NON_NEGATIVE, sign)
            .done());
  }

  /** A term as a polynomial in d and either r or |r|; null if it is none. */
  private @Nullable Polynomial expand(Term term, boolean signed, int depth) {
    if (term.scalar().isLiteral()) {
      return term.scalar().polynomial();
    } else if (term.sameAs(threshold)) {
      return D;
    } else if (signed ? term.sameAs(size.operand(0)) : term.sameAs(size)) {
      return R;
    } else if (depth == 0 || term.operands().size() != 2) {
      return null;
    }
    Polynomial a = expand(term.operand(0), signed, depth - 1);
    Polynomial b = expand(term.operand(1), signed, depth - 1);
    Scalar right = term.operand(1).scalar();
    if (term.is(Operator.PLUS) || term.is(Operator.MINUS)) {
      return Polynomial.sum(a, times(term.is(Operator.PLUS) ? 1 : -1, b));
    } else if (term.is(Operator.TIMES)) {
      noteSign(term, right.varies() ? a : b);
      return Polynomial.product(a, b);
    } else if (term.is(Operator.DIVIDE) && right.isLiteral()) {
      return times(1 / right.range().low(), a);
    }
    return term.is(MathFunction.POW) && right.is(2) ? Polynomial.product(a, a) : null;
  }

  private void noteSign(Term product, @Nullable Polynomial factor) {
    Monomial monomial = product.monomial();
    double multiple = factor == null ? 0 : factor.coefficient("", "d");
    if (monomial != null && multiple > 0 && Polynomial.areEqual(factor, times(multiple, D))) {
      sign = sign.or(monomial.factor().nonNegative());
    }
  }

  private static @Nullable Polynomial times(double factor, @Nullable Polynomial polynomial) {
    return Polynomial.product(Polynomial.constant(factor), polynomial);
  }
}
