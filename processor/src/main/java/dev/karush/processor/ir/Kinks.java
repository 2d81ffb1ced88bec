package dev.karush.processor.ir;

import java.util.List;
import java.util.Optional;

/** Recognises {@code abs}, {@code max} and {@code min} that are written as {@code ?:}. */
public final class Kinks {
  private Kinks() {}

  /** The function that a conditional equals wherever its operands are numbers. */
  public static Optional<Expr.Apply> match(Expr.Conditional choice) {
    if (!choice.type().isReal()
        || !(choice.condition() instanceof Expr.Binary test)
        || test.operator().precedence() != Operator.LESS.precedence()
        || !test.left().type().isReal()
        || Exprs.hasCall(test)) {
      return Optional.empty();
    }
    boolean leftIsLarger =
        test.operator() == Operator.GREATER || test.operator() == Operator.AT_LEAST;
    Expr larger = leftIsLarger ? test.left() : test.right();
    Expr smaller = leftIsLarger ? test.right() : test.left();
    List<Expr> arms = List.of(choice.whenTrue(), choice.whenFalse());
    if (arms.equals(List.of(larger, smaller))) {
      return Optional.of(new Expr.Apply(MathFunction.MAX, arms, choice.origin()));
    } else if (arms.equals(List.of(smaller, larger))) {
      return Optional.of(new Expr.Apply(MathFunction.MIN, arms, choice.origin()));
    }
    Expr zero = new Expr.Real(0);
    if (smaller.equals(zero) && arms.equals(List.of(larger, Exprs.negate(larger)))) {
      return Optional.of(new Expr.Apply(MathFunction.ABS, List.of(larger), choice.origin()));
    } else if (larger.equals(zero) && arms.equals(List.of(Exprs.negate(smaller), smaller))) {
      return Optional.of(new Expr.Apply(MathFunction.ABS, List.of(smaller), choice.origin()));
    }
    return Optional.empty();
  }
}
