package dev.karush.processor.derive.tape;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites consecutive assignments of plain arithmetic together. A local that is read once gets no
 * node of its own, but becomes part of the term that reads it.
 */
final class RunRecorder {
  private final StatementRecorder function;
  private final List<Stmt> out;
  private final TermRecorder terms;
  private final Set<Local> unread = new LinkedHashSet<>();

  /** Locals keep their old values until the run ends, as a term that waits may still need them. */
  private final Map<Local, TermRecorder.Tracked> assigned = new LinkedHashMap<>();

  RunRecorder(StatementRecorder function, List<Stmt> out) {
    this.function = function;
    this.out = out;
    terms = new ValueRecorder(function, out).terms;
  }

  /** Rewrites a statement if it can be part of the run. */
  boolean takes(Stmt stmt) {
    Local local =
        stmt instanceof Stmt.Declare declare
            ? declare.local()
            : stmt instanceof Stmt.Assign assign ? assign.local() : null;
    if (local == null) {
      return false;
    }
    Expr value = Stmts.expressions(stmt).get(0);
    if (Exprs.contains(
        value,
        part ->
            part instanceof Expr.Call || part instanceof Expr.Conditional || isDiscrete(part))) {
      return false;
    } else if (!function.isActiveReal(local)) {
      return stmt instanceof Stmt.Declare && !function.touches(value) && out.add(stmt);
    }
    Exprs.forEach(value, unread::remove);
    if (stmt instanceof Stmt.Assign) {
      assigned.put(local, terms.rebind(local, value));
    } else if (function.isReadOnce(local)) {
      terms.defer(local, value);
      unread.add(local);
    } else {
      function.declare(local, terms.track(value), out);
    }
    return true;
  }

  /** Ends the run. */
  void finish() {
    unread.forEach(local -> function.declare(local, terms.track(local), out));
    assigned.forEach((local, value) -> function.assign(local, value, out));
  }

  /** Whether an operation turns an active real into something else. */
  private boolean isDiscrete(Expr expr) {
    return !expr.type().isReal()
        && Exprs.operands(expr).stream()
            .anyMatch(operand -> operand.type().isReal() && function.touches(operand));
  }
}
