package dev.karush.processor.analyze;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Origin;

/** Finds where an expression was written. */
final class Origins {
  private Origins() {}

  /** The fallback stands in for an expression that keeps no origin, such as a local. */
  static Origin of(Expr expr, Origin fallback) {
    Origin origin = Origin.NONE;
    if (expr instanceof Expr.Binary binary) {
      origin = binary.origin();
    } else if (expr instanceof Expr.Apply apply) {
      origin = apply.origin();
    } else if (expr instanceof Expr.Call call) {
      origin = call.origin();
    } else if (expr instanceof Expr.Unary negation) {
      return of(negation.operand(), fallback);
    }
    return origin.span().equals(Origin.NONE.span()) ? fallback : origin;
  }
}
