package dev.karush.processor.read;

import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;

/** Reads switch statements and expressions as chains of branches. */
final class SwitchReader {
  private final Body body;

  SwitchReader(Body body) {
    this.body = body;
  }

  void statement(SwitchTree tree) {
    read(
        tree.getExpression(),
        tree.getCases(),
        new Frame.Target(Set.of(""), new Label("cases"), null, null));
  }

  Expr expression(SwitchExpressionTree tree) {
    Local result = body.declare("chosen", Exprs.zero(body.type(tree)));
    read(
        tree.getExpression(),
        tree.getCases(),
        new Frame.Target(Set.of(), new Label("cases"), null, result));
    return result;
  }

  void yieldValue(ExpressionTree value) {
    Frame.Target target = body.frame().target(candidate -> candidate.result() != null);
    Local result = Objects.requireNonNull(target.result());
    body.add(new Stmt.Assign(result, body.read(value, result.type())));
    body.add(new Stmt.Break(target.exit()));
  }

  private void read(
      ExpressionTree selectorTree, List<? extends CaseTree> cases, Frame.Target target) {
    Local selector = body.declare("selector", body.read(selectorTree));
    body.frame().targets.push(target);
    List<Stmt> chain =
        target.result() == null
            ? List.of()
            : List.of(
                Body.raise(
                    Type.Named.of("java.lang", "IllegalStateException"),
                    "No case of the switch applies"));
    for (int k = 0; k < cases.size(); k++) {
      if (isDefault(cases.get(k))) {
        chain = from(k, cases, target.exit());
      }
    }
    for (int k = cases.size() - 1; k >= 0; k--) {
      CaseTree branch = cases.get(k);
      if (!isDefault(branch)) {
        Body.Prepared test = body.prepare(() -> applies(branch, selector));
        chain =
            Stmts.concat(
                test.before(),
                List.of(new Stmt.If(test.value(), from(k, cases, target.exit()), chain)));
      }
    }
    body.frame().targets.pop();
    body.addAll(chain);
  }

  /** Java 17 shows no tree for the label, so there the text must tell. */
  private static boolean isDefault(CaseTree branch) {
    return PatternReader.child(branch, "DEFAULT_CASE_LABEL").isPresent()
        || (branch.getExpressions().isEmpty() && branch.toString().strip().startsWith("default"));
  }

  private Expr applies(CaseTree branch, Local selector) {
    List<Tree> children = PatternReader.children(branch);
    Stream<Expr> patterns =
        children.stream()
            .flatMap(
                label ->
                    label instanceof BindingPatternTree
                        ? Stream.of(label)
                        : label.getKind().name().equals("PATTERN_CASE_LABEL")
                            ? PatternReader.children(label).stream()
                            : Stream.empty())
            .map(pattern -> new PatternReader(body).matches(pattern, selector));
    Expr labelled =
        Stream.concat(
                branch.getExpressions().stream().map(value -> matches(selector, value)), patterns)
            .reduce((a, b) -> Exprs.binary(Operator.OR, a, b))
            .orElseGet(() -> body.unsupported("This case", branch));
    for (Tree child : children) {
      if (child instanceof ExpressionTree guard
          && !guard.equals(branch.getBody())
          && !branch.getExpressions().contains(guard)) {
        Local holds = body.declare("matches", labelled);
        body.add(
            new Stmt.If(
                holds,
                body.collect(
                    () ->
                        body.add(new Stmt.Assign(holds, body.read(guard, Type.Primitive.BOOLEAN)))),
                List.of()));
        return holds;
      }
    }
    return labelled;
  }

  private Expr matches(Local selector, ExpressionTree label) {
    Expr value = body.read(label);
    return value.type().equals(Type.STRING)
        ? Elementwise.call(body, "java.lang.String", "equals", value, selector)
        : Conversions.binary(Operator.EQUAL, selector, value, Origin.NONE);
  }

  /** What runs when a case is entered, with the cases that it falls into. */
  private List<Stmt> from(int entered, List<? extends CaseTree> cases, Label exit) {
    return body.collect(
        () ->
            body.block(
                exit,
                () -> {
                  if (cases.get(entered).getCaseKind() == CaseTree.CaseKind.RULE) {
                    rule(cases.get(entered).getBody());
                    return;
                  }
                  cases.subList(0, entered).forEach(this::declareSkipped);
                  for (CaseTree branch : cases.subList(entered, cases.size())) {
                    List<Stmt> stmts =
                        body.collect(() -> branch.getStatements().forEach(body::read));
                    body.addAll(stmts);
                    if (!Stmts.completes(stmts)) {
                      break;
                    }
                  }
                }));
  }

  private void rule(Tree action) {
    if (action instanceof StatementTree statement) {
      body.read(statement);
    } else if (body.frame().targets.element().result() != null) {
      yieldValue((ExpressionTree) action);
    } else {
      new ExpressionReader(body).readForEffect((ExpressionTree) action);
    }
  }

  /** A local of an earlier case is in scope in the later ones. */
  private void declareSkipped(CaseTree skipped) {
    for (StatementTree statement : skipped.getStatements()) {
      if (statement instanceof VariableTree tree) {
        Element variable = body.element(tree);
        body.bind(variable, Exprs.zero(body.symbols.type(variable.asType())));
      }
    }
  }
}
