package dev.karush.processor.read;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.diagnostic.Mistake;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.ModelIr.Role;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the body of a {@code boolean} constraint, with a row yielded for each comparison. */
final class ComparisonReader {
  private final Body body;
  private final Role role;
  private final Findings findings;

  ComparisonReader(Body body, Role role, Findings findings) {
    this.body = body;
    this.role = role;
    this.findings = findings;
  }

  /** What a {@code return} does in a body that is left through this label. */
  Consumer<@Nullable ExpressionTree> returning(Label exit) {
    return result -> {
      rows(Objects.requireNonNull(result));
      body.add(new Stmt.Break(exit));
    };
  }

  private void rows(ExpressionTree wrapped) {
    ExpressionTree tree = Body.bare(wrapped);
    body.descend(tree);
    switch (tree.getKind()) {
      case CONDITIONAL_AND, AND -> {
        rows(((BinaryTree) tree).getLeftOperand());
        rows(((BinaryTree) tree).getRightOperand());
      }
      case EQUAL_TO, LESS_THAN_EQUAL, GREATER_THAN_EQUAL, LESS_THAN, GREATER_THAN ->
          comparison((BinaryTree) tree);
      case CONDITIONAL_EXPRESSION -> {
        var choice = (ConditionalExpressionTree) tree;
        body.add(
            new Stmt.If(
                body.read(choice.getCondition(), Type.Primitive.BOOLEAN),
                body.collect(() -> rows(choice.getTrueExpression())),
                body.collect(() -> rows(choice.getFalseExpression()))));
      }
      case METHOD_INVOCATION -> helper((MethodInvocationTree) tree);
      case CONDITIONAL_OR, OR ->
          refuse(
              tree,
              "With ||, the feasible points form separate pieces. Solve once for each alternative, or choose by data with ?:.");
      case NOT_EQUAL_TO ->
          refuse(
              tree,
              "With !=, points as close as you like are allowed. State which side you want, with <= or >=.");
      default -> {
        if (!(tree instanceof LiteralTree literal && Boolean.TRUE.equals(literal.getValue()))) {
          refuseOther(tree);
        }
      }
    }
    body.ascend();
  }

  private void comparison(BinaryTree tree) {
    Tree.Kind kind = tree.getKind();
    Origin origin = body.origin(tree);
    if (!(Conversions.unboxed(body.type(tree.getLeftOperand())) instanceof Type.Primitive type)
        || type == Type.Primitive.BOOLEAN) {
      refuseOther(tree);
      return;
    }
    if (role == Role.EQUALITY && kind != Tree.Kind.EQUAL_TO) {
      findings.add(
          Mistake.WRONG_COMPARISON,
          origin,
          origin.quote(),
          "@Equality",
          "Use ==, or mark the method @Inequality.");
    } else if (role == Role.INEQUALITY && kind == Tree.Kind.EQUAL_TO) {
      findings.add(
          Mistake.WRONG_COMPARISON,
          origin,
          origin.quote(),
          "@Inequality",
          "Use <= or >=, or mark the method @Equality.");
    } else if (kind == Tree.Kind.LESS_THAN || kind == Tree.Kind.GREATER_THAN) {
      findings.add(
          Mistake.WRONG_COMPARISON,
          origin,
          origin.quote(),
          "@Inequality",
          "An optimum may lie on the boundary, so use <= or >=, with a margin if you need one.");
    }
    List<Expr> sides =
        body.inOrder(
            List.of(
                () -> body.read(tree.getLeftOperand(), Type.Primitive.DOUBLE),
                () -> body.read(tree.getRightOperand(), Type.Primitive.DOUBLE)));
    int smaller = kind == Tree.Kind.GREATER_THAN_EQUAL ? 1 : 0;
    body.add(
        new Stmt.Yield(
            Exprs.binary(Operator.MINUS, sides.get(smaller), sides.get(1 - smaller), origin),
            origin));
  }

  private void helper(MethodInvocationTree tree) {
    var streams = new StreamReader(body);
    StreamReader.Step step = streams.step(tree).orElseThrow();
    Label exit = new Label("comparisons");
    if (step.isOnStream()
        && step.name().equals("allMatch")
        && streams.recognises(step.receiver())
        && step.argument(0) instanceof LambdaExpressionTree test) {
      streams
          .open(step.receiver())
          .forEach(
              new Label("loop"),
              element -> {
                Frame home = body.frame();
                body.within(
                    new Frame(home.unit, home.owner, home.self, home, returning(exit)),
                    () -> {
                      body.bind(body.element(test.getParameters().get(0)), element);
                      read(test.getBody(), exit);
                    });
              });
    } else if (body.library.canWriteOut(step.method()) && !body.frame().isWithin(step.method())) {
      new LambdaReader(body)
          .writeOut(tree, step.method(), returning(exit), block -> read(block, exit));
    } else {
      refuseOther(tree);
    }
  }

  /** Reads a block or an expression. */
  void read(Tree code, Label exit) {
    if (code instanceof StatementTree block) {
      body.block(exit, () -> body.read(block));
    } else {
      rows((ExpressionTree) code);
    }
  }

  private void refuseOther(ExpressionTree tree) {
    refuse(
        tree,
        "A solver needs to know by how much it fails. Return comparisons of numbers joined by &&, or return the amounts as a double[].");
  }

  private void refuse(ExpressionTree tree, String advice) {
    findings.add(Mistake.NOT_A_CONSTRAINT, body.origin(tree), body.origin(tree).quote(), advice);
  }

  /** Whether every path through the statements yields exactly one row. */
  static boolean yieldsOnce(List<Stmt> stmts) {
    return counts(stmts, Set.of(0), new HashMap<>()).equals(Set.of(1));
  }

  /** The numbers of rows (0, 1, or 2 for more) with which control can reach the end. */
  private static Set<Integer> counts(
      List<Stmt> stmts, Set<Integer> before, Map<Label, Set<Integer>> jumps) {
    Set<Integer> now = new HashSet<>(before);
    for (Stmt stmt : stmts) {
      if (stmt instanceof Stmt.Yield) {
        now =
            now.stream()
                .map(count -> Math.min(2, count + 1))
                .collect(Collectors.toCollection(HashSet::new));
      } else if (stmt instanceof Stmt.If branch) {
        Set<Integer> whenTrue = counts(branch.whenTrue(), now, jumps);
        now = counts(branch.whenFalse(), now, jumps);
        now.addAll(whenTrue);
      } else if (stmt instanceof Stmt.Block block) {
        now = counts(block.body(), now, jumps);
        now.addAll(jumps.getOrDefault(block.label(), Set.of()));
      } else if (stmt instanceof Stmt.Loop loop) {
        now.addAll(counts(loop.body(), now, jumps));
        now.addAll(jumps.getOrDefault(loop.label(), Set.of()));
      } else if (stmt instanceof Stmt.Break jump) {
        jumps.computeIfAbsent(jump.label(), label -> new HashSet<>()).addAll(now);
        now.clear();
      } else if (stmt instanceof Stmt.Throw) {
        now.clear();
      }
    }
    return now;
  }
}
