package dev.karush.processor.analyze;

import dev.karush.processor.ir.MathFunction;
import dev.karush.processor.ir.Operator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Recognises log-sum-exp where it is written to avoid overflow, as two terms of a sum that are not
 * convex apart: {@code m + log(Σ exp(z - m))}, and {@code max(z, 0) + log1p(exp(-abs(z)))}.
 */
final class LogSumExp {
  private static final int DEEPEST_SUM = 3;

  private record Addend(Term term, boolean negated) {}

  private LogSumExp() {}

  /** Offers the proofs that come of such a pair among the terms of {@code a ± b}. */
  static void offer(Draft sum, Term a, Term b, boolean subtracts) {
    List<Addend> addends = new ArrayList<>();
    collect(a, false, DEEPEST_SUM, addends);
    collect(b, subtracts, DEEPEST_SUM, addends);
    for (Addend log : addends) {
      if (log.term.is(MathFunction.LOG) || log.term.is(MathFunction.LOG1P)) {
        for (Addend shift : addends) {
          if (shift.negated == log.negated && !shift.term.sameAs(log.term)) {
            offer(sum, addends, log, shift);
          }
        }
      }
    }
  }

  private static void offer(Draft sum, List<Addend> addends, Addend log, Addend shift) {
    Proof proof = pair(log.term, shift.term);
    if (!proof.holds()) {
      return;
    }
    List<Addend> others = new ArrayList<>(addends);
    others.remove(log);
    others.remove(shift);
    for (Addend other : others) {
      proof = proof.and(curvature(other.term, other.negated == log.negated));
    }
    sum.claim(log.negated ? Claim.CONCAVE : Claim.CONVEX, proof);
  }

  private static Proof curvature(Term term, boolean convex) {
    return term.scalar().proof(convex ? Claim.CONVEX : Claim.CONCAVE);
  }

  private static void collect(Term term, boolean negated, int depth, List<Addend> addends) {
    if (depth > 0 && term.form() == Term.Plain.NEGATION) {
      collect(term.operand(0), !negated, depth - 1, addends);
    } else if (depth > 0 && (term.is(Operator.PLUS) || term.is(Operator.MINUS))) {
      collect(term.operand(0), negated, depth - 1, addends);
      collect(term.operand(1), negated != term.is(Operator.MINUS), depth - 1, addends);
    } else {
      addends.add(new Addend(term, negated));
    }
  }

  private static Proof pair(Term log, Term shift) {
    Proof softplus = Proof.when(isSoftplus(log, shift));
    if (!log.is(MathFunction.LOG)) {
      return softplus;
    }
    // The shift cancels whatever it is; its curvature only vouches for its domain.
    return softplus.or(curvature(shift, true).and(shifted(log.operand(0), shift, new HashSet<>())));
  }

  /** That {@code sum * exp(shift)} is log-convex. Terms already seen are taken to be so. */
  private static Proof shifted(Term sum, Term shift, Set<Term> seen) {
    if (sum.scalar().is(0) || !seen.add(sum)) {
      return Proof.GIVEN;
    }
    // A merge that is no newer than the shift may bring in terms with an earlier value of it.
    boolean merge = sum.form() instanceof Term.Merge paths && paths.since() > shift.number();
    if (merge || sum.is(Operator.PLUS)) {
      Proof all = Proof.when(!sum.operands().isEmpty());
      for (Term input : sum.operands()) {
        all = all.and(shifted(input, shift, seen));
      }
      return all;
    }
    Monomial weighted = sum.monomial();
    if (weighted != null && weighted.exponent() == 1) {
      return weighted.factor().nonNegative().and(shifted(weighted.base().term(), shift, seen));
    } else if (!sum.is(MathFunction.EXP)) {
      return Proof.NONE;
    }
    Term exponent = sum.operand(0);
    if (exponent.form() == Term.Plain.NEGATION) {
      return Proof.when(exponent.operand(0).sameAs(shift));
    }
    return exponent.is(Operator.MINUS) && exponent.operand(1).sameAs(shift)
        ? curvature(exponent.operand(0), true)
        : Proof.NONE;
  }

  private static boolean isSoftplus(Term log, Term max) {
    if (!max.is(MathFunction.MAX)) {
      return false;
    }
    int zero = max.operand(0).scalar().is(0) ? 0 : 1;
    Term z = max.operand(1 - zero);
    Term exponent = softplusArgument(log);
    if (!max.operand(zero).scalar().is(0)
        || z.scalar().degree() > 1
        || exponent == null
        || exponent.form() != Term.Plain.NEGATION
        || !exponent.operand(0).is(MathFunction.ABS)) {
      return false;
    }
    Term inside = exponent.operand(0).operand(0);
    return inside.sameAs(z) || areOpposite(inside, z);
  }

  /** The z of {@code log1p(exp(z))} or {@code log(1 + exp(z))}; null for any other term. */
  static @Nullable Term softplusArgument(Term log) {
    if (log.is(MathFunction.LOG1P) && log.operand(0).is(MathFunction.EXP)) {
      return log.operand(0).operand(0);
    }
    return log.is(MathFunction.LOG) ? onePlusExponential(log.operand(0)) : null;
  }

  /** The z of {@code 1 + exp(z)}; null for any other term. */
  static @Nullable Term onePlusExponential(Term sum) {
    if (!sum.is(Operator.PLUS)) {
      return null;
    }
    int one = sum.operand(0).scalar().is(1) ? 0 : 1;
    Term other = sum.operand(1 - one);
    return sum.operand(one).scalar().is(1) && other.is(MathFunction.EXP) ? other.operand(0) : null;
  }

  static boolean areOpposite(Term a, Term b) {
    return (a.form() == Term.Plain.NEGATION && a.operand(0).sameAs(b))
        || (b.form() == Term.Plain.NEGATION && b.operand(0).sameAs(a));
  }
}
