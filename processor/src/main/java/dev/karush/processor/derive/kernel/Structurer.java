package dev.karush.processor.derive.kernel;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a function without {@code return} and {@code continue}. Where it can, it turns them and
 * other jumps out of blocks into branches, by moving what follows into the side that goes on.
 */
final class Structurer {
  /** What follows a branch is copied when both sides can go on; this bounds the copying. */
  private static final int MOST_GROWTH = 8;

  private final Label exit = new Label("call");
  private final Map<Label, Label> passes = new HashMap<>();
  private final java.util.function.Function<Expr, Stmt> onReturn;
  private int budget;

  private Structurer(java.util.function.Function<Expr, Stmt> onReturn) {
    this.onReturn = onReturn;
  }

  /** A function's body, in which {@code onReturn} says what to do with a result. */
  static List<Stmt> structure(Function function, java.util.function.Function<Expr, Stmt> onReturn) {
    var structurer = new Structurer(onReturn);
    Stmts.forEach(function.body(), stmt -> structurer.budget += MOST_GROWTH);
    return structurer.block(structurer.exit, function.body());
  }

  private List<Stmt> block(Label label, List<Stmt> body) {
    List<Stmt> inside = rewrite(body);
    List<Stmt> branched = withoutBreaks(inside, label);
    return branched != null ? branched : List.of(new Stmt.Block(label, inside));
  }

  private List<Stmt> rewrite(List<Stmt> stmts) {
    List<Stmt> out = new ArrayList<>();
    for (Stmt stmt : stmts) {
      if (stmt instanceof Stmt.Return result) {
        if (result.value() != null) {
          out.add(onReturn.apply(result.value()));
        }
        out.add(new Stmt.Break(exit));
      } else if (stmt instanceof Stmt.Continue next) {
        out.add(new Stmt.Break(pass(next.label())));
      } else if (stmt instanceof Stmt.Block block) {
        out.addAll(block(block.label(), block.body()));
      } else if (stmt instanceof Stmt.Loop loop) {
        out.add(Stmts.withBodies(loop, body -> block(pass(loop.label()), body)));
      } else {
        out.add(Stmts.withBodies(stmt, this::rewrite));
      }
    }
    return out;
  }

  private Label pass(Label loop) {
    return passes.computeIfAbsent(loop, key -> new Label("pass"));
  }

  /** Null if a jump to the label starts inside a loop. */
  private @Nullable List<Stmt> withoutBreaks(List<Stmt> stmts, Label label) {
    List<Stmt> out = new ArrayList<>();
    for (int k = 0; k < stmts.size(); k++) {
      Stmt stmt = stmts.get(k);
      if (!Stmts.breaks(List.of(stmt), label)) {
        out.add(stmt);
      } else if (stmt instanceof Stmt.If branch) {
        List<Stmt> rest = stmts.subList(k + 1, stmts.size());
        if (Stmts.completes(branch.whenTrue()) && Stmts.completes(branch.whenFalse())) {
          Stmts.forEach(
              rest, copied -> NotAKernel.unless(--budget > 0, "jumps that need too much copying"));
        }
        List<Stmt> whenTrue = withoutBreaks(followed(branch.whenTrue(), rest), label);
        List<Stmt> whenFalse = withoutBreaks(followed(branch.whenFalse(), rest), label);
        return whenTrue == null || whenFalse == null
            ? null
            : Stmts.concat(out, List.of(new Stmt.If(branch.condition(), whenTrue, whenFalse)));
      } else {
        return stmt instanceof Stmt.Break ? out : null;
      }
    }
    return out;
  }

  private static List<Stmt> followed(List<Stmt> side, List<Stmt> rest) {
    return Stmts.completes(side) ? Stmts.concat(side, rest) : side;
  }
}
