package dev.karush.processor.read;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.FieldRef;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Reads a constructor as a function that returns the new object. */
final class ConstructorReader {
  private final Body body;

  ConstructorReader(Body body) {
    this.body = body;
  }

  void read(ExecutableElement constructor, TreePath path, Local self) {
    List<? extends StatementTree> statements =
        ((MethodTree) path.getLeaf()).getBody().getStatements();
    TypeElement type = Symbols.owner(constructor);
    Expr made = new Expr.Blank((Type.Named) self.type());
    int first = 0;
    if (!statements.isEmpty()
        && statements.get(0) instanceof ExpressionStatementTree statement
        && statement.getExpression() instanceof MethodInvocationTree call
        && body.element(call.getMethodSelect()) instanceof ExecutableElement other
        && other.getKind() == ElementKind.CONSTRUCTOR) {
      first = 1;
      if (Symbols.owner(other).equals(type)) {
        made = new CallReader(body).construct(other, call.getArguments(), body.origin(call));
      } else if (!Symbols.owner(other)
          .getQualifiedName()
          .toString()
          .matches("java\\.lang\\.(Object|Record)")) {
        body.unsupported("Keeping variables in an object of a subclass", path.getLeaf());
      }
    }
    body.add(new Stmt.Declare(self, made));
    if (made instanceof Expr.Blank) {
      ((ClassTree) path.getParentPath().getLeaf())
          .getMembers()
          .forEach(member -> initialise(member, self));
    }
    statements.subList(first, statements.size()).forEach(body::read);
    // A compact or implicit constructor of a record ends by setting each field from its parameter.
    if (made instanceof Expr.Blank
        && type.getKind() == ElementKind.RECORD
        && !Stmts.contains(
            body.statements(),
            stmt -> stmt instanceof Stmt.SetField set && self.equals(set.target()))) {
      for (int k = 0; k < type.getRecordComponents().size(); k++) {
        Local value =
            Objects.requireNonNull(body.frame().local(constructor.getParameters().get(k)));
        body.add(
            new Stmt.SetField(
                body.symbols.field(type.getRecordComponents().get(k)),
                self,
                value,
                body.origin(path.getLeaf())));
      }
    }
    body.add(new Stmt.Return(self));
  }

  private void initialise(Tree member, Local self) {
    if (member instanceof BlockTree block && !block.isStatic()) {
      body.read(block);
    } else if (member instanceof VariableTree variable && variable.getInitializer() != null) {
      FieldRef field = body.symbols.field(body.element(variable));
      if (!field.isStatic()) {
        body.add(
            new Stmt.SetField(
                field,
                self,
                body.read(variable.getInitializer(), field.type()),
                body.origin(variable)));
      }
    }
  }
}
