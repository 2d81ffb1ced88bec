package dev.karush.processor.derive;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Spi;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A run of statements as a method of its own. Where the run jumps out, the method returns the
 * number of that jump, and its caller makes it.
 */
final class Piece {
  private final Local result;
  private final Set<Label> ownLabels = new HashSet<>();
  private final List<Stmt> jumps = new ArrayList<>();
  private final Function method;

  /** A value that the run returns is left in {@code result}. */
  Piece(String name, List<Stmt> run, Local result, Origin origin) {
    this.result = result;
    List<Stmt> body = withoutJumps(run);
    if (!jumps.isEmpty()) {
      body.add(new Stmt.Return(Exprs.integer(0)));
    }
    Type type = jumps.isEmpty() ? Type.Primitive.VOID : Type.Primitive.INT;
    method = new Function(name, List.of(), type, body, origin);
  }

  Function method() {
    return method;
  }

  /** What stands in the place of the run. */
  List<Stmt> call() {
    Expr.Call call =
        Spi.call(MethodRef.Kind.GENERATED, method.result(), Type.OBJECT, method.name());
    if (jumps.isEmpty()) {
      return List.of(new Stmt.Evaluate(call));
    }
    Local exit = new Local("exit", Type.Primitive.INT);
    List<Stmt> stmts = new ArrayList<>(List.of(new Stmt.Declare(exit, call)));
    for (int k = 0; k < jumps.size(); k++) {
      stmts.add(
          new Stmt.If(
              Exprs.binary(Operator.EQUAL, exit, Exprs.integer(k + 1)),
              List.of(jumps.get(k)),
              List.of()));
    }
    return stmts;
  }

  private List<Stmt> withoutJumps(List<Stmt> stmts) {
    List<Stmt> out = new ArrayList<>();
    for (Stmt stmt : stmts) {
      if (stmt instanceof Stmt.Loop loop) {
        ownLabels.add(loop.label());
      } else if (stmt instanceof Stmt.Block block) {
        ownLabels.add(block.label());
      }
      if (stmt instanceof Stmt.Return returned && returned.value() != null) {
        out.add(new Stmt.Assign(result, returned.value()));
        out.add(report(new Stmt.Return(result)));
      } else {
        out.add(leaves(stmt) ? report(stmt) : Stmts.withBodies(stmt, this::withoutJumps));
      }
    }
    return out;
  }

  private boolean leaves(Stmt stmt) {
    return stmt instanceof Stmt.Return
        || (stmt instanceof Stmt.Break exit && !ownLabels.contains(exit.label()))
        || (stmt instanceof Stmt.Continue next && !ownLabels.contains(next.label()));
  }

  private Stmt report(Stmt jump) {
    if (!jumps.contains(jump)) {
      jumps.add(jump);
    }
    return new Stmt.Return(Exprs.integer(jumps.indexOf(jump) + 1));
  }
}
