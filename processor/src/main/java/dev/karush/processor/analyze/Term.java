package dev.karush.processor.analyze;

import dev.karush.processor.ir.MathFunction;
import dev.karush.processor.ir.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value within one run of one function, with the way it was computed. Rules such as that for
 * {@code r * r} need to know that two values are the same, which no summary of each can tell.
 */
final class Term {
  /** How a term was made from its operands. */
  sealed interface Form {}

  /** An operator on two operands. */
  record Infix(Operator operator) implements Form {}

  /** A function of {@code Math}. */
  record Applied(MathFunction function) implements Form {}

  /**
   * One of its operands, by the path taken. A loop's has none until the loop has settled.
   *
   * @param since the terms with a lower number were fixed before the paths met
   */
  record Merge(int since) implements Form {}

  /** The other forms. */
  enum Plain implements Form {
    OPAQUE,
    NEGATION,

    /** Its operand times the logarithm of a multiple of that operand. */
    ENTROPY
  }

  private final int number;
  private final Value value;
  private final Form form;
  private final @Nullable Monomial monomial;
  private List<Term> operands;

  /** Terms with one number are equal on every run; a number that is first given later is larger. */
  Term(int number, Value value, Form form, List<Term> operands, @Nullable Monomial monomial) {
    this.number = number;
    this.value = value;
    this.form = form;
    this.operands = operands;
    this.monomial = monomial;
  }

  /** An intermediate result of a rule, which is the same as no other term. */
  static Term of(Scalar scalar) {
    return new Term(-1, Value.of(scalar), Plain.OPAQUE, List.of(), null);
  }

  int number() {
    return number;
  }

  Value value() {
    return value;
  }

  Scalar scalar() {
    return value.scalar();
  }

  Form form() {
    return form;
  }

  List<Term> operands() {
    return operands;
  }

  Term operand(int index) {
    return operands.get(index);
  }

  /** The term as data times a power of another, if it is one. */
  @Nullable Monomial monomial() {
    return monomial;
  }

  boolean is(Operator operator) {
    return form instanceof Infix infix && infix.operator() == operator;
  }

  boolean is(MathFunction function) {
    return form instanceof Applied applied && applied.function() == function;
  }

  boolean sameAs(Term other) {
    return number >= 0 && number == other.number;
  }

  /** Gives a loop's merge the values that reach it. */
  void close(List<Term> inputs) {
    operands = inputs;
  }
}
