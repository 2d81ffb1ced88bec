package dev.karush.processor.analyze;

import dev.karush.processor.analyze.Shape.Demand;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A condition within a proof. Sites that read alike are still two sites, so they go by identity.
 */
record Need(Expr site, int operand, Demand demand) {
  Shape.Condition condition() {
    String whole = "'" + quote(site) + "'";
    String name = nameOf(Exprs.operands(site).get(operand));
    return new Shape.Condition(
        site,
        operand,
        demand,
        name.isEmpty()
            ? "operand " + (operand + 1) + " of " + whole
            : "'" + name + "' in " + whole);
  }

  private static String quote(Expr expr) {
    return Origins.of(expr, Origin.NONE).quote();
  }

  private static String nameOf(Expr expr) {
    if (expr instanceof Local local) {
      return local.name();
    } else if (expr instanceof Expr.Field field) {
      return field.field().name();
    } else if (expr instanceof Expr.Cast cast) {
      return nameOf(cast.operand());
    } else if (expr instanceof Expr.Unary negation) {
      String name = nameOf(negation.operand());
      return name.isEmpty() || negation.operand() instanceof Expr.Binary ? "" : "-" + name;
    } else if (expr instanceof Expr.Index element) {
      String array = nameOf(element.array());
      return array.isEmpty() ? "" : array + "[" + nameOf(element.index()) + "]";
    }
    return expr instanceof Expr.Whole whole ? Long.toString(whole.value()) : quote(expr);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof Need need
        && need.site == site
        && need.operand == operand
        && need.demand == demand;
  }

  @Override
  public int hashCode() {
    return 31 * System.identityHashCode(site) + 4 * operand + demand.hashCode();
  }
}
