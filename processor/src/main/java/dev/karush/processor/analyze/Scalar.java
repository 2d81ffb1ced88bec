package dev.karush.processor.analyze;

import dev.karush.processor.analyze.Shape.Demand;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a primitive value, over every run of a part.
 *
 * @param degree as a polynomial in the variables, or {@link #CURVED}. It is 0 for data, and for
 *     steps such as the result of a comparison.
 * @param variables the positions of those that it depends on, smoothly or in steps
 * @param proofs a claim that is missing is not proved
 * @param polynomial its formula, if that is small and has only literal coefficients
 * @param partial whether it may be NaN in some region within the bounds
 */
record Scalar(
    int degree,
    Range range,
    Set<Integer> variables,
    Set<Mark> marks,
    Map<Claim, Proof> proofs,
    @Nullable Polynomial polynomial,
    boolean partial) {
  /** The degree of whatever is not a polynomial of degree at most two. */
  static final int CURVED = 3;

  static final Scalar ZERO = literal(0);
  static final Scalar DATA = data(Range.ALL);

  static Scalar literal(double value) {
    return data(Range.of(value));
  }

  static Scalar data(Range range) {
    return data(range, false);
  }

  /** Data, whose sign is left to a condition unless the range gives it. */
  static Scalar data(Range range, boolean looksNegative) {
    Map<Claim, Proof> proofs = new EnumMap<>(Claim.class);
    Proof positive = sign(range, Demand.NON_NEGATIVE, looksNegative);
    proofs.put(Claim.NON_NEGATIVE, positive);
    proofs.put(Claim.NON_POSITIVE, sign(range.negate(), Demand.NON_POSITIVE, !looksNegative));
    proofs.put(Claim.LOG_CONVEX, positive);
    proofs.put(Claim.LOG_CONCAVE, positive);
    proofs.put(Claim.ROOT_CONVEX, positive);
    proofs.put(Claim.AFFINE, Proof.GIVEN);
    proofs.put(Claim.CONVEX, Proof.GIVEN);
    proofs.put(Claim.CONCAVE, Proof.GIVEN);
    proofs.put(Claim.SQUARES, Proof.GIVEN);
    proofs.put(Claim.NEGATED_SQUARES, Proof.GIVEN);
    proofs.put(Claim.CROSS_TERMS, Proof.GIVEN);
    proofs.put(Claim.LINEAR_FORM, Proof.when(range.is(0)));
    proofs.put(Claim.QUADRATIC_FORM, Proof.when(range.is(0)));
    // Zero is the limit of sigmoids, and what a scratch array holds before it is filled with them.
    proofs.put(Claim.SIGMOID, Proof.when(range.is(0)));
    Polynomial formula = range.isPoint() ? Polynomial.constant(range.low()) : null;
    return new Scalar(0, range, Set.of(), Set.of(), proofs, formula, false);
  }

  private static Proof sign(Range range, Demand demand, boolean doubtful) {
    if (range.low() >= 0 || range.high() <= 0) {
      return Proof.when(range.low() >= 0);
    }
    return new Proof(null, Set.of(), demand, doubtful);
  }

  Proof proof(Claim claim) {
    return proofs.getOrDefault(claim, Proof.NONE);
  }

  /** Whether it changes smoothly with some variable. */
  boolean varies() {
    return degree > 0;
  }

  boolean isLiteral() {
    return degree == 0 && range.isPoint();
  }

  boolean is(double literal) {
    return degree == 0 && range.is(literal);
  }

  boolean looksNegative() {
    return !proof(Claim.NON_NEGATIVE).isLikely();
  }

  boolean sharesVariablesWith(Scalar other) {
    return !Collections.disjoint(variables, other.variables);
  }

  /** This value, noting that another had a say in it. */
  Scalar after(Scalar cause) {
    if (cause.variables.isEmpty()) {
      return this;
    }
    Set<Mark> kept = varies() ? marks : Sets.union(marks, cause.marks);
    return new Scalar(
        degree,
        range,
        Sets.union(variables, cause.variables),
        kept,
        proofs,
        polynomial,
        partial || cause.partial);
  }

  Scalar marked(Mark mark) {
    return new Scalar(
        degree, range, variables, Sets.union(marks, Set.of(mark)), proofs, polynomial, partial);
  }

  Scalar withPolynomial(@Nullable Polynomial formula) {
    return new Scalar(degree, range, variables, marks, proofs, formula, partial);
  }

  Scalar madePartial() {
    return new Scalar(degree, range, variables, marks, proofs, polynomial, true);
  }

  /** What is known of a value that is either this or the other. */
  Scalar join(Scalar other) {
    return join(other, range.hull(other.range));
  }

  /** A join that can change only a few times. */
  Scalar widen(Scalar next) {
    return join(next, range.widen(next.range));
  }

  private Scalar join(Scalar other, Range both) {
    Map<Claim, Proof> shared = new EnumMap<>(Claim.class);
    for (Claim claim : Claim.values()) {
      shared.put(claim, proofBeside(other, claim).and(other.proofBeside(this, claim)));
    }
    return new Scalar(
        Math.max(degree, other.degree),
        both,
        Sets.union(variables, other.variables),
        Sets.union(marks, other.marks),
        shared,
        Objects.equals(polynomial, other.polynomial) ? polynomial : null,
        partial || other.partial);
  }

  /** A quadratic's Hessian cannot be checked once it shares a summary with other terms. */
  private Proof proofBeside(Scalar other, Claim claim) {
    Flaw flaw = proof(claim).flaw();
    boolean curvature = claim == Claim.CONVEX || claim == Claim.CONCAVE;
    return flaw != null && curvature && other.degree == CURVED && invitesCheckOf(claim)
        ? Proof.failed(
            flaw.origin(),
            "belongs to a quadratic form, which can be checked only if it is summed in a local of its own")
        : proof(claim);
  }

  /** Whether it is a quadratic for which no rule gives this curvature, but the data might. */
  boolean invitesCheckOf(Claim curvature) {
    if (degree != 2 || proof(curvature).isLikely()) {
      return false;
    } else if (polynomial != null) {
      return !polynomial.curvesAgainst(curvature == Claim.CONVEX ? 1 : -1);
    }
    Claim opposite = curvature == Claim.CONVEX ? Claim.CONCAVE : Claim.CONVEX;
    return !proof(Claim.CROSS_TERMS).holds() && !proof(opposite).isUnconditional();
  }
}
