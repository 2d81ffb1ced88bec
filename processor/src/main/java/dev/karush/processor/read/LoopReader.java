package dev.karush.processor.read;

import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.WhileLoopTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type.Primitive;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Reads the four kinds of loop into the IR's one. */
final class LoopReader {
  private final Body body;
  private final Label label = new Label("loop");

  LoopReader(Body body) {
    this.body = body;
  }

  void read(StatementTree tree, Set<String> labels) {
    Set<String> names = new HashSet<>(labels);
    names.add("");
    if (tree instanceof ForLoopTree loop) {
      loop.getInitializer().forEach(body::read);
      loop(
          loop.getCondition(),
          loop.getStatement(),
          body.collect(() -> loop.getUpdate().forEach(body::read)),
          names);
    } else if (tree instanceof WhileLoopTree loop) {
      loop(loop.getCondition(), loop.getStatement(), List.of(), names);
    } else if (tree instanceof DoWhileLoopTree loop) {
      loop(
          null,
          loop.getStatement(),
          body.collect(() -> leaveUnless(body.read(loop.getCondition(), Primitive.BOOLEAN))),
          names);
    } else if (tree instanceof EnhancedForLoopTree loop) {
      Element variable = body.element(loop.getVariable());
      Elementwise.of(body, body.read(loop.getExpression()), body.mirror(loop.getExpression()))
          .forEach(
              label,
              element -> {
                body.bind(variable, element);
                readBody(loop.getStatement(), names, new Stmt.Continue(label));
              });
    }
  }

  private void loop(
      @Nullable ExpressionTree test,
      StatementTree statement,
      List<Stmt> update,
      Set<String> names) {
    Body.Prepared condition =
        body.prepare(() -> test == null ? Exprs.TRUE : body.read(test, Primitive.BOOLEAN));
    boolean counts = update.stream().allMatch(LoopReader::isCounterStep);
    List<Stmt> inside =
        body.collect(
            () -> {
              if (!condition.before().isEmpty()) {
                body.addAll(condition.before());
                leaveUnless(condition.value());
              }
              if (counts) {
                readBody(statement, names, new Stmt.Continue(label));
              } else {
                Label pass = new Label("pass");
                body.block(pass, () -> readBody(statement, names, new Stmt.Break(pass)));
                body.addAll(update);
              }
            });
    List<Stmt.Assign> steps =
        counts ? update.stream().map(Stmt.Assign.class::cast).toList() : List.of();
    body.add(
        new Stmt.Loop(
            label, condition.before().isEmpty() ? condition.value() : Exprs.TRUE, inside, steps));
  }

  private void leaveUnless(Expr condition) {
    body.add(new Stmt.If(Exprs.not(condition), List.of(new Stmt.Break(label)), List.of()));
  }

  private void readBody(StatementTree statement, Set<String> names, Stmt next) {
    body.frame().targets.push(new Frame.Target(names, label, next, null));
    body.read(statement);
    body.frame().targets.pop();
  }

  private static boolean isCounterStep(Stmt stmt) {
    return stmt instanceof Stmt.Assign assign
        && (assign.local().type() == Primitive.INT || assign.local().type() == Primitive.LONG)
        && assign.value() instanceof Expr.Binary step
        && step.left().equals(assign.local())
        && Exprs.isAtom(step.right());
  }
}
