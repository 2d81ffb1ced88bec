package dev.karush.processor.analyze;

import org.jspecify.annotations.Nullable;

/** A multiplier that depends on no variable, with what it takes for it to have either sign. */
record Factor(Range range, Proof nonNegative, Proof nonPositive) {
  static final Factor ONE = new Factor(Range.of(1), Proof.GIVEN, Proof.NONE);
  static final Factor MINUS_ONE = new Factor(Range.of(-1), Proof.NONE, Proof.GIVEN);

  static Factor of(Operand data) {
    return new Factor(data.range(), data.proof(Claim.NON_NEGATIVE), data.proof(Claim.NON_POSITIVE));
  }

  Factor reciprocal() {
    return new Factor(Range.of(1).over(range), nonNegative, nonPositive);
  }

  Factor times(Factor other) {
    return new Factor(
        range.times(other.range),
        either(other.nonNegative, other.nonPositive),
        either(other.nonPositive, other.nonNegative));
  }

  /** The better of two proofs, one for each sign of this factor. */
  Proof either(Proof ifPositive, Proof ifNegative) {
    Proof positive = ifPositive.and(nonNegative);
    Proof negative = ifNegative.and(nonPositive);
    return nonNegative.isLikely() ? positive.or(negative) : negative.or(positive);
  }

  /** This factor, with no sign that would have to be checked. */
  Factor unchecked() {
    return new Factor(range, Proof.when(range.low() >= 0), Proof.when(range.high() <= 0));
  }

  @Nullable Polynomial polynomial() {
    return range.isPoint() ? Polynomial.constant(range.low()) : null;
  }
}
