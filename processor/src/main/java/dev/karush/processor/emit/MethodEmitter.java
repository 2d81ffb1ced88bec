package dev.karush.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.FieldRef;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Writes one function as a method. */
final class MethodEmitter {
  private final JavaTypes types;
  private final Bridges bridges;
  private final Names names;
  private final Function function;
  private final ExpressionEmitter expressions;
  private final CodeBlock.Builder code = CodeBlock.builder();
  private final Deque<Label> loops = new ArrayDeque<>();

  MethodEmitter(JavaTypes types, Bridges bridges, Names names, Function function) {
    this.types = types;
    this.bridges = bridges;
    this.names = names;
    this.function = function;
    expressions = new ExpressionEmitter(types, bridges, names);
  }

  MethodSpec.Builder method() {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(function.name()).returns(types.of(function.result()));
    function
        .parameters()
        .forEach(parameter -> method.addParameter(types.of(parameter.type()), names.of(parameter)));
    List<Stmt> body = reachable(function.body());
    write(body);
    if (function.result() != Type.Primitive.VOID && Stmts.completes(body)) {
      code.addStatement("throw new $T()", AssertionError.class);
    }
    return method.addCode(code.build());
  }

  /** Drops what javac would reject as unreachable. */
  private static List<Stmt> reachable(List<Stmt> stmts) {
    List<Stmt> kept = new ArrayList<>();
    for (Stmt stmt : stmts) {
      kept.add(Stmts.withBodies(stmt, MethodEmitter::reachable));
      if (!Stmts.completes(kept.get(kept.size() - 1))) {
        break;
      }
    }
    return kept;
  }

  private void write(List<Stmt> stmts) {
    for (int k = 0; k < stmts.size(); k++) {
      if (k + 1 < stmts.size()
          && stmts.get(k) instanceof Stmt.Declare counter
          && stmts.get(k + 1) instanceof Stmt.Loop loop
          && loop.update().stream().anyMatch(step -> step.local().equals(counter.local()))
          && !Stmts.mentions(stmts.subList(k + 2, stmts.size()), counter.local())) {
        loop(declaration(counter), loop);
        k++;
      } else {
        write(stmts.get(k));
      }
    }
  }

  private void write(Stmt stmt) {
    if (stmt instanceof Stmt.Declare s) {
      code.addStatement(declaration(s));
    } else if (stmt instanceof Stmt.Assign s) {
      code.addStatement(assignment(expressions.write(s.local()), s.local(), s.value()));
    } else if (stmt instanceof Stmt.Store s) {
      var element = new Expr.Index(s.array(), s.index());
      code.addStatement(assignment(expressions.write(element), element, s.value()));
    } else if (stmt instanceof Stmt.SetField s) {
      setField(s);
    } else if (stmt instanceof Stmt.Evaluate s) {
      code.addStatement(expressions.write(s.call()));
    } else if (stmt instanceof Stmt.If s) {
      branch(
          s.whenTrue().isEmpty()
              ? new Stmt.If(Exprs.not(s.condition()), s.whenFalse(), List.of())
              : s);
    } else if (stmt instanceof Stmt.Loop s) {
      loop(CodeBlock.of(""), s);
    } else if (stmt instanceof Stmt.Block s) {
      code.beginControlFlow("$L:", names.of(s.label()));
      write(s.body());
      code.endControlFlow();
    } else if (stmt instanceof Stmt.Break s) {
      jump("break", s.label());
    } else if (stmt instanceof Stmt.Continue s) {
      jump("continue", s.label());
    } else if (stmt instanceof Stmt.Return s) {
      code.addStatement(
          s.value() == null
              ? CodeBlock.of("return")
              : CodeBlock.of("return $L", expressions.write(s.value(), function.result())));
    } else if (stmt instanceof Stmt.Throw s) {
      code.addStatement(
          "throw $T.rethrow($L)",
          JavaTypes.spi("Members"),
          expressions.write(
              s.exception(),
              s.exception().type().visible()
                  ? s.exception().type()
                  : Type.Named.of("java.lang", "Throwable")));
    } else {
      throw new IllegalArgumentException(stmt + " has no form in Java");
    }
  }

  private CodeBlock declaration(Stmt.Declare declare) {
    Type type = declare.local().type();
    return CodeBlock.of(
        "$T $L = $L",
        types.of(type),
        names.of(declare.local()),
        expressions.write(declare.value(), type));
  }

  private CodeBlock assignment(CodeBlock place, Expr target, Expr value) {
    if (value instanceof Expr.Binary step
        && step.type() instanceof Type.Primitive
        && step.type() != Type.Primitive.BOOLEAN
        && step.left().equals(target)
        && !Exprs.hasCall(target)) {
      return step.operator() == Operator.PLUS && step.right().equals(Exprs.integer(1))
          ? CodeBlock.of("$L++", place)
          : CodeBlock.of(
              "$L $L= $L", place, step.operator().symbol(), expressions.write(step.right()));
    }
    return CodeBlock.of("$L = $L", place, expressions.write(value, target.type()));
  }

  private void setField(Stmt.SetField set) {
    var field = new Expr.Field(set.field(), set.target());
    if (set.field().access() == FieldRef.Access.DIRECT) {
      code.addStatement(assignment(expressions.write(field), field, set.value()));
    } else {
      code.addStatement(
          "$L($L)",
          bridges.setter(set.field()),
          Stmts.expressions(set).stream()
              .map(expressions::write)
              .collect(CodeBlock.joining(",$W")));
    }
  }

  private void branch(Stmt.If first) {
    code.beginControlFlow("if ($L)", expressions.write(first.condition()));
    write(first.whenTrue());
    List<Stmt> rest = first.whenFalse();
    while (rest.size() == 1 && rest.get(0) instanceof Stmt.If next) {
      code.nextControlFlow("else if ($L)", expressions.write(next.condition()));
      write(next.whenTrue());
      rest = next.whenFalse();
    }
    if (!rest.isEmpty()) {
      code.nextControlFlow("else");
      write(rest);
    }
    code.endControlFlow();
  }

  private void loop(CodeBlock counter, Stmt.Loop loop) {
    Predicate<Stmt> jumps =
        Set.of(new Stmt.Break(loop.label()), new Stmt.Continue(loop.label()))::contains;
    if (Stmts.contains(
        loop.body(),
        inner ->
            inner instanceof Stmt.Loop nested
                && Stmts.contains(
                    nested.body(), s -> Stmts.children(s).isEmpty() && jumps.test(s)))) {
      code.add("$L:\n", names.of(loop.label()));
    }
    // Java judges what is reachable from a constant condition, which only "true" may be here.
    boolean constant =
        !loop.condition().equals(Exprs.TRUE)
            && !Exprs.contains(
                loop.condition(), part -> part instanceof Local || part instanceof Expr.Call);
    CodeBlock condition =
        constant
            ? CodeBlock.of("$T.valueOf($L)", Boolean.class, expressions.write(loop.condition()))
            : expressions.write(loop.condition());
    if (loop.update().isEmpty()) {
      code.beginControlFlow("while ($L)", condition);
    } else {
      code.beginControlFlow(
          "for ($L; $L; $L)",
          counter,
          condition,
          loop.update().stream()
              .map(step -> assignment(expressions.write(step.local()), step.local(), step.value()))
              .collect(CodeBlock.joining(", ")));
    }
    loops.push(loop.label());
    write(loop.body());
    loops.pop();
    code.endControlFlow();
  }

  private void jump(String keyword, Label label) {
    code.addStatement(
        label.equals(loops.peek())
            ? CodeBlock.of(keyword)
            : CodeBlock.of("$L $L", keyword, names.of(label)));
  }
}
