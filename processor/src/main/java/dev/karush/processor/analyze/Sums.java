package dev.karush.processor.analyze;

import static dev.karush.processor.analyze.Claim.AFFINE;
import static dev.karush.processor.analyze.Claim.CONCAVE;
import static dev.karush.processor.analyze.Claim.CONVEX;
import static dev.karush.processor.analyze.Claim.CROSS_TERMS;
import static dev.karush.processor.analyze.Claim.LINEAR_FORM;
import static dev.karush.processor.analyze.Claim.LOG_CONCAVE;
import static dev.karush.processor.analyze.Claim.LOG_CONVEX;
import static dev.karush.processor.analyze.Claim.NEGATED_SQUARES;
import static dev.karush.processor.analyze.Claim.NON_NEGATIVE;
import static dev.karush.processor.analyze.Claim.NON_POSITIVE;
import static dev.karush.processor.analyze.Claim.QUADRATIC_FORM;
import static dev.karush.processor.analyze.Claim.ROOT_CONVEX;
import static dev.karush.processor.analyze.Claim.SIGMOID;
import static dev.karush.processor.analyze.Claim.SQUARES;

import dev.karush.processor.ir.Origin;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The rules for sums, and for multiples by data. */
final class Sums {
  /** The claims that hold of a sum if they hold of both its terms. */
  private static final List<Claim> ADDITIVE =
      List.of(
          AFFINE,
          NON_NEGATIVE,
          NON_POSITIVE,
          LOG_CONVEX,
          ROOT_CONVEX,
          SQUARES,
          NEGATED_SQUARES,
          LINEAR_FORM,
          QUADRATIC_FORM,
          CROSS_TERMS);

  /** The claims that hold of every multiple. */
  private static final List<Claim> SIGNLESS =
      List.of(AFFINE, LINEAR_FORM, QUADRATIC_FORM, CROSS_TERMS);

  private Sums() {}

  static Scalar negate(Scalar a) {
    if (!a.varies()) {
      return Scalar.data(a.range().negate(), !a.looksNegative()).after(a);
    }
    Map<Claim, Proof> proofs = new EnumMap<>(Claim.class);
    SIGNLESS.forEach(claim -> proofs.put(claim, a.proof(claim)));
    proofs.put(CONVEX, a.proof(CONCAVE));
    proofs.put(CONCAVE, a.proof(CONVEX));
    proofs.put(SQUARES, a.proof(NEGATED_SQUARES));
    proofs.put(NEGATED_SQUARES, a.proof(SQUARES));
    proofs.put(NON_NEGATIVE, a.proof(NON_POSITIVE).mirrored());
    proofs.put(NON_POSITIVE, a.proof(NON_NEGATIVE).mirrored());
    proofs.put(LOG_CONCAVE, a.proof(CONVEX).and(a.proof(NON_POSITIVE).mirrored()).unblamed());
    Polynomial formula = Polynomial.product(a.polynomial(), Polynomial.constant(-1));
    return new Scalar(
        a.degree(), a.range().negate(), a.variables(), a.marks(), proofs, formula, a.partial());
  }

  static Draft sum(Operand a, Operand b, Origin origin) {
    int degree = Math.max(a.scalar().degree(), b.scalar().degree());
    Draft sum = new Draft(origin, degree, a.range().plus(b.range()), a.scalar(), b.scalar());
    ADDITIVE.forEach(claim -> sum.claim(claim, a.proof(claim).and(b.proof(claim))));
    if (degree == Scalar.CURVED) {
      return sum.claim(CONVEX, a.convex().and(b.convex()))
          .claim(CONCAVE, a.concave().and(b.concave()));
    }
    // A quadratic may yet be completed by further terms, so its Hessian is not checked here.
    return sum.claim(CONVEX, a.proof(CONVEX).and(b.proof(CONVEX)))
        .claim(CONCAVE, a.proof(CONCAVE).and(b.proof(CONCAVE)))
        .polynomial(Polynomial.sum(a.scalar().polynomial(), b.scalar().polynomial()));
  }

  static Draft difference(Operand a, Operand b, Origin origin) {
    Proof complement = Proof.when(a.scalar().is(1)).and(b.proof(SIGMOID));
    return sum(a, b.negate(), origin).claim(SIGMOID, complement).claim(LOG_CONCAVE, complement);
  }

  static Scalar multiple(Factor factor, Operand a, Origin origin) {
    Scalar scalar = a.scalar();
    Draft multiple = new Draft(origin, scalar.degree(), factor.range().times(a.range()), scalar);
    SIGNLESS.forEach(claim -> multiple.claim(claim, a.proof(claim)));
    for (Claim claim : List.of(LOG_CONVEX, LOG_CONCAVE, ROOT_CONVEX)) {
      multiple.claim(claim, factor.nonNegative().and(a.proof(claim)));
    }
    boolean negative = factor.range().high() <= 0 && !factor.range().is(0);
    return multiple
        .claim(CONVEX, factor.either(a.proof(CONVEX), a.proof(CONCAVE)))
        .claim(CONCAVE, factor.either(a.proof(CONCAVE), a.proof(CONVEX)))
        .claim(NON_NEGATIVE, factor.either(a.proof(NON_NEGATIVE), a.proof(NON_POSITIVE)))
        .claim(NON_POSITIVE, factor.either(a.proof(NON_POSITIVE), a.proof(NON_NEGATIVE)))
        .claim(SQUARES, a.proof(negative ? NEGATED_SQUARES : SQUARES))
        .claim(NEGATED_SQUARES, a.proof(negative ? SQUARES : NEGATED_SQUARES))
        .claim(SIGMOID, Proof.when(factor.range().is(1)).and(a.proof(SIGMOID)))
        .polynomial(Polynomial.product(factor.polynomial(), scalar.polynomial()))
        .otherwise("has a factor whose sign cannot be checked here")
        .done();
  }
}
