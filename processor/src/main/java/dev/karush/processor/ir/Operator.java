package dev.karush.processor.ir;

/** A binary operator. Both operands have one type, except for shifts and joined text. */
public enum Operator {
  TIMES("*", 12),
  DIVIDE("/", 12),
  REMAINDER("%", 12),
  PLUS("+", 11),
  MINUS("-", 11),
  SHIFT_LEFT("<<", 10),
  SHIFT_RIGHT(">>", 10),
  SHIFT_UNSIGNED(">>>", 10),
  LESS("<", 9),
  AT_MOST("<=", 9),
  GREATER(">", 9),
  AT_LEAST(">=", 9),
  EQUAL("==", 8),
  NOT_EQUAL("!=", 8),
  BIT_AND("&", 7),
  XOR("^", 6),
  BIT_OR("|", 5),
  AND("&&", 4),
  OR("||", 3);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  /** Larger binds tighter. */
  public int precedence() {
    return precedence;
  }

  public boolean compares() {
    return precedence == LESS.precedence || precedence == EQUAL.precedence;
  }

  public boolean shifts() {
    return precedence == SHIFT_LEFT.precedence;
  }

  public boolean shortCircuits() {
    return this == AND || this == OR;
  }
}
