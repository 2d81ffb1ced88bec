package dev.karush.processor.analyze;

import dev.karush.processor.ir.Origin;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what the rules prove of a result that varies, and draws the consequences. */
final class Draft {
  private final Origin origin;
  private final int degree;
  private final Range range;
  private final Map<Claim, Proof> proofs = new EnumMap<>(Claim.class);
  private Set<Integer> variables = Set.of();
  private @Nullable Polynomial polynomial;
  private String reason = "is neither convex nor concave by any rule that Karush knows";

  Draft(Origin origin, int degree, Range range, Scalar... operands) {
    this.origin = origin;
    this.degree = Math.min(degree, Scalar.CURVED);
    this.range = range;
    for (Scalar operand : operands) {
      variables = Sets.union(variables, operand.variables());
    }
  }

  /** A result that is no polynomial. */
  static Draft curved(Origin origin, Range range, Scalar... operands) {
    return new Draft(origin, Scalar.CURVED, range, operands);
  }

  /** A variable, or any element of one. */
  static Scalar variable(int position, Range bounds) {
    Draft draft = new Draft(Origin.NONE, 1, bounds);
    draft.variables = Set.of(position);
    return draft.claim(Claim.LINEAR_FORM, Proof.GIVEN).done();
  }

  /** Offers a proof. Of several that fail, the first says why. */
  Draft claim(Claim claim, Proof proof) {
    proofs.merge(claim, proof, Proof::or);
    return this;
  }

  Draft polynomial(@Nullable Polynomial formula) {
    polynomial = formula;
    return this;
  }

  /** Says what is wrong with the term if it has no curvature at all. */
  Draft otherwise(String why) {
    reason = why;
    return this;
  }

  Scalar done() {
    if (degree <= 1) {
      for (Claim claim : List.of(Claim.AFFINE, Claim.CONVEX, Claim.CONCAVE, Claim.CROSS_TERMS)) {
        proofs.put(claim, Proof.GIVEN);
      }
    }
    claim(Claim.NON_NEGATIVE, Proof.when(range.low() >= 0));
    claim(Claim.NON_POSITIVE, Proof.when(range.high() <= 0));
    claim(Claim.CONVEX, proof(Claim.LOG_CONVEX).unblamed());
    claim(Claim.LOG_CONCAVE, proof(Claim.CONCAVE).and(proof(Claim.NON_NEGATIVE)));
    blame(Claim.AFFINE, "is not linear, as an equality must be");
    blame(Claim.CONVEX, instead(Claim.CONCAVE, "is concave where a convex term is needed"));
    blame(Claim.CONCAVE, instead(Claim.CONVEX, "is convex where a concave term is needed"));
    for (Claim claim : Claim.values()) {
      boolean reported = claim == Claim.AFFINE || claim == Claim.CONVEX || claim == Claim.CONCAVE;
      proofs.put(claim, reported ? proof(claim) : proof(claim).unblamed());
    }
    return new Scalar(degree, range, variables, Set.of(), proofs, polynomial, false);
  }

  private Proof proof(Claim claim) {
    return proofs.getOrDefault(claim, Proof.NONE);
  }

  private String instead(Claim opposite, String why) {
    return proof(opposite).holds() ? why : reason;
  }

  private void blame(Claim claim, String why) {
    Flaw flaw = proof(claim).flaw();
    if (flaw != null && !flaw.isPlaced()) {
      proofs.put(claim, Proof.failed(origin, flaw.reason().isEmpty() ? why : flaw.reason()));
    }
  }
}
