package dev.karush.processor.read;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads assignments, compound assignments and increments as statements. */
final class AssignmentReader {
  private final Body body;

  AssignmentReader(Body body) {
    this.body = body;
  }

  static boolean assigns(ExpressionTree tree) {
    return switch (tree.getKind()) {
      case ASSIGNMENT, PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT ->
          true;
      default -> tree instanceof CompoundAssignmentTree;
    };
  }

  /** Appends the assignment, and returns its value if that is {@code used}. */
  Expr read(ExpressionTree tree, boolean used) {
    ExpressionTree targetTree =
        tree instanceof AssignmentTree plain
            ? plain.getVariable()
            : tree instanceof CompoundAssignmentTree compound
                ? compound.getVariable()
                : ((UnaryTree) tree).getExpression();
    Expr written = body.read(targetTree);
    Expr target = written instanceof Expr.Cast erased ? erased.operand() : written;
    boolean calls = Exprs.hasCall(target);
    List<Expr> address =
        Exprs.operands(target).stream()
            .map(part -> calls && !Exprs.isAtom(part) ? body.declare("place", part) : part)
            .toList();
    Expr current = Exprs.cast(Exprs.withOperands(target, address), written.type());

    List<Supplier<Expr>> readings = new ArrayList<>();
    address.forEach(part -> readings.add(() -> part));
    boolean postfix =
        used
            && (tree.getKind() == Tree.Kind.POSTFIX_INCREMENT
                || tree.getKind() == Tree.Kind.POSTFIX_DECREMENT);
    Expr before = postfix ? body.declare("before", current) : current;
    readings.add(
        () -> Conversions.convert(newValue(tree, before), written.type(), body.origin(tree)));
    List<Expr> operands = body.inOrder(readings);
    Expr value = operands.get(address.size());
    if (used && !postfix) {
      value = body.declare("assigned", value);
    }

    if (target instanceof Local local) {
      body.add(new Stmt.Assign(local, value));
    } else if (target instanceof Expr.Index) {
      body.add(new Stmt.Store(operands.get(0), operands.get(1), value, body.origin(tree)));
    } else if (target instanceof Expr.Field field) {
      body.add(
          new Stmt.SetField(
              field.field(), address.isEmpty() ? null : operands.get(0), value, body.origin(tree)));
    }
    return postfix ? before : value;
  }

  private Expr newValue(ExpressionTree tree, Expr current) {
    if (tree instanceof AssignmentTree plain) {
      return body.read(plain.getExpression());
    }
    List<Expr> operands =
        body.inOrder(
            List.of(
                () -> current,
                () ->
                    tree instanceof CompoundAssignmentTree compound
                        ? body.read(compound.getExpression())
                        : Exprs.integer(1)));
    return Conversions.binary(
        ExpressionReader.operator(tree.getKind()),
        operands.get(0),
        operands.get(1),
        body.origin(tree));
  }
}
