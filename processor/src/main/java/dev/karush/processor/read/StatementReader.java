package dev.karush.processor.read;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Kinks;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;

/** Reads statements. */
final class StatementReader {
  private final Body body;

  StatementReader(Body body) {
    this.body = body;
  }

  /** Appends a statement that carries the given labels. */
  void read(StatementTree tree, Set<String> labels) {
    body.descend(tree);
    switch (tree.getKind()) {
      case BLOCK -> ((BlockTree) tree).getStatements().forEach(body::read);
      case VARIABLE -> variable((VariableTree) tree);
      case EXPRESSION_STATEMENT ->
          new ExpressionReader(body)
              .readForEffect(((ExpressionStatementTree) tree).getExpression());
      case IF -> branch((IfTree) tree);
      case FOR_LOOP, WHILE_LOOP, DO_WHILE_LOOP, ENHANCED_FOR_LOOP ->
          new LoopReader(body).read(tree, labels);
      case SWITCH -> new SwitchReader(body).statement((SwitchTree) tree);
      case LABELED_STATEMENT -> labelled((LabeledStatementTree) tree, labels);
      case BREAK -> {
        String name = Objects.toString(((BreakTree) tree).getLabel(), "");
        body.add(
            new Stmt.Break(body.frame().target(target -> target.names().contains(name)).exit()));
      }
      case CONTINUE -> {
        String name = Objects.toString(((ContinueTree) tree).getLabel(), "");
        body.add(
            Objects.requireNonNull(
                body.frame()
                    .target(target -> target.next() != null && target.names().contains(name))
                    .next()));
      }
      case YIELD -> new SwitchReader(body).yieldValue(((YieldTree) tree).getValue());
      case RETURN -> body.frame().onReturn.accept(((ReturnTree) tree).getExpression());
      case THROW -> body.add(new Stmt.Throw(body.read(((ThrowTree) tree).getExpression())));
      case EMPTY_STATEMENT, ASSERT, CLASS, RECORD, ENUM, INTERFACE -> {}
      case TRY -> body.unsupported("A try statement", tree);
      case SYNCHRONIZED -> body.unsupported("A synchronized block", tree);
      default -> body.unsupported("This statement", tree);
    }
    body.ascend();
  }

  void variable(VariableTree tree) {
    Element variable = body.element(tree);
    ExpressionTree first = tree.getInitializer();
    Frame.Callee callee = first == null ? null : new LambdaReader(body).find(first);
    if (callee != null) {
      body.frame().bind(variable, callee);
    } else if (first != null && new StreamReader(body).recognises(first)) {
      body.frame().bind(variable, new StreamReader(body).open(first));
    } else {
      body.bind(
          variable,
          first == null ? Exprs.zero(body.symbols.type(variable.asType())) : body.read(first));
    }
  }

  private void branch(IfTree tree) {
    Expr condition = body.read(tree.getCondition(), Type.Primitive.BOOLEAN);
    List<Stmt> whenTrue = body.collect(() -> body.read(tree.getThenStatement()));
    List<Stmt> whenFalse =
        tree.getElseStatement() == null
            ? List.of()
            : body.collect(() -> body.read(tree.getElseStatement()));
    if (whenFalse.isEmpty()
        && whenTrue.size() == 1
        && whenTrue.get(0) instanceof Stmt.Assign assign) {
      var choice =
          new Expr.Conditional(
              condition,
              assign.value(),
              assign.local(),
              assign.local().type(),
              body.origin(tree.getCondition()));
      if (Kinks.match(choice).isPresent()) {
        body.add(new Stmt.Assign(assign.local(), choice));
        return;
      }
    }
    body.add(new Stmt.If(condition, whenTrue, whenFalse));
  }

  private void labelled(LabeledStatementTree tree, Set<String> outerLabels) {
    Set<String> labels = new HashSet<>(outerLabels);
    labels.add(tree.getLabel().toString());
    Label exit = new Label(tree.getLabel().toString());
    body.frame().targets.push(new Frame.Target(labels, exit, null, null));
    body.block(exit, () -> read(tree.getStatement(), labels));
    body.frame().targets.pop();
  }
}
