package dev.karush.processor.analyze;

import dev.karush.processor.analyze.Shape.Demand;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Origin;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A term where an operation uses it, which is where generated code can check a condition on it.
 *
 * @param site the operation; null if the source has none that takes just this term
 * @param negated whether the term is the negative of what the site takes
 */
record Operand(Term term, @Nullable Expr site, int index, boolean negated) {
  private static final Proof NO_SIGN =
      Proof.failed(
          Origin.NONE,
          "has the right curvature only where its operand keeps one sign, which no @Bounds ensures");

  static Operand of(Term term) {
    return new Operand(term, null, 0, false);
  }

  static Operand of(Scalar scalar) {
    return of(Term.of(scalar));
  }

  Scalar scalar() {
    return term.scalar();
  }

  Range range() {
    return scalar().range();
  }

  Operand negate() {
    return new Operand(Term.of(Sums.negate(scalar())), site, index, !negated);
  }

  /** The proof of a claim, with any sign that it leaves open checked here. */
  Proof proof(Claim claim) {
    Proof proof = scalar().proof(claim);
    Demand pending = negated ? proof.mirrored().pending() : proof.pending();
    if (pending == null) {
      return proof;
    } else if (site == null) {
      return Proof.NONE;
    }
    Set<Need> needs = Sets.union(proof.needs(), Set.of(new Need(site, index, pending)));
    return new Proof(null, needs, null, proof.doubtful());
  }

  Proof affine() {
    return Proof.when(scalar().degree() <= 1);
  }

  Proof convex() {
    return curvature(Claim.CONVEX);
  }

  Proof concave() {
    return curvature(Claim.CONCAVE);
  }

  /** For an operation whose result is no polynomial: the last chance to check a quadratic. */
  private Proof curvature(Claim claim) {
    if (site == null || !scalar().invitesCheckOf(claim)) {
      return proof(claim);
    }
    boolean convex = (claim == Claim.CONVEX) != negated;
    return Proof.needing(
        new Need(site, index, convex ? Demand.CONVEX_QUADRATIC : Demand.CONCAVE_QUADRATIC));
  }

  Proof nonNegative() {
    return proof(Claim.NON_NEGATIVE).holds() ? proof(Claim.NON_NEGATIVE) : NO_SIGN;
  }

  Proof nonPositive() {
    return proof(Claim.NON_POSITIVE).holds() ? proof(Claim.NON_POSITIVE) : NO_SIGN;
  }

  /** That its absolute value is convex. */
  Proof convexInSize() {
    Proof above = convex().and(nonNegative());
    Proof below = concave().and(nonPositive());
    Proof signed = convex().holds() || !concave().holds() ? above.or(below) : below.or(above);
    return signed.or(affine());
  }
}
