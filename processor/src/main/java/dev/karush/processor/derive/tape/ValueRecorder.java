package dev.karush.processor.derive.tape;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Spi;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.List;

/** Rewrites the expressions of one statement, apart from arithmetic on active reals. */
final class ValueRecorder {
  final StatementRecorder function;
  final List<Stmt> out;
  final TermRecorder terms;
  private boolean branches = true;

  ValueRecorder(StatementRecorder function, List<Stmt> out) {
    this.function = function;
    this.out = out;
    terms = new TermRecorder(function, out, this::load);
  }

  /** An expression as arrays, fields, arguments and results hold it: an active real is a handle. */
  Expr stored(Expr expr) {
    if (!function.touches(expr)) {
      return expr;
    }
    return expr.type().isReal() && function.activity.isActive(expr) && TermRecorder.computes(expr)
        ? terms.handle(expr)
        : load(expr);
  }

  /** Several operands, evaluated in order. */
  List<Expr> stored(List<Expr> operands) {
    int early = Exprs.evaluatedEarly(operands, function::touches);
    List<Expr> values = new ArrayList<>();
    for (Expr operand : operands) {
      values.add(values.size() < early ? atom("argument", inTurn(operand)) : inTurn(operand));
    }
    return values;
  }

  /** One of several operands, whose calls may change what the next ones read. */
  private Expr inTurn(Expr operand) {
    Expr value = stored(operand);
    if (Exprs.hasCall(operand)) {
      terms.forgetLoads();
    }
    return value;
  }

  /** A condition whose other way only throws, and so never changes the tape. */
  Expr withoutBranching(Expr condition) {
    branches = false;
    return stored(condition);
  }

  /** An expression with plain values in place of handles, for code that knows no tape. */
  Expr observed(Expr expr) {
    if (!function.activity.isActive(expr)) {
      return stored(expr);
    } else if (expr.type().isReal()) {
      return terms.value(expr);
    } else if (expr instanceof Expr.ArrayOf
        || (expr instanceof Expr.Cast cast && !cast.operand().type().equals(Type.OBJECT))) {
      return Exprs.withOperands(expr, this::observed);
    } else if (expr.type().equals(Type.BOXED_DOUBLE)) {
      return Exprs.cast(
          Spi.call(
              Primitive.DOUBLE, function.tape, "value", Exprs.cast(stored(expr), Primitive.DOUBLE)),
          expr.type());
    }
    return expr.type().equals(Type.VECTOR)
        ? Spi.call(
            MethodRef.Kind.STATIC,
            Type.VECTOR,
            Spi.type("Partials"),
            "values",
            function.tape,
            stored(expr))
        : stored(expr);
  }

  /** Anything but arithmetic on active reals, in the form that is stored. */
  private Expr load(Expr expr) {
    if (!function.touches(expr)) {
      return expr;
    } else if (expr instanceof Expr.Call call) {
      terms.forgetLoads();
      return new CallRecorder(this).call(call);
    } else if (expr instanceof Expr.Conditional choice) {
      return choose(choice.condition(), choice.whenTrue(), choice.whenFalse(), choice.type());
    } else if (expr instanceof Expr.Binary binary && binary.operator().shortCircuits()) {
      boolean and = binary.operator() == Operator.AND;
      return choose(
          binary.left(),
          and ? binary.right() : Exprs.TRUE,
          and ? Exprs.FALSE : binary.right(),
          Primitive.BOOLEAN);
    } else if (expr instanceof Expr.ArrayOf array && array.elements().size() > 1) {
      return fill(array);
    } else if (expr.type().equals(Type.STRING) && expr instanceof Expr.Binary) {
      return Exprs.withOperands(expr, this::observed);
    }
    List<Expr> operands = Exprs.operands(expr);
    boolean discrete =
        (expr instanceof Expr.Binary || expr instanceof Expr.Cast)
            && expr.type() instanceof Primitive
            && !expr.type().isReal();
    if (discrete
        && operands.stream()
            .anyMatch(operand -> operand.type().isReal() && function.activity.isActive(operand))) {
      noteBranch();
      return Exprs.withOperands(expr, operand -> atom("value", observed(operand)));
    }
    return Exprs.withOperands(expr, stored(operands));
  }

  /** One statement for each element, so that a long list can be split between methods. */
  private Expr fill(Expr.ArrayOf list) {
    Expr array =
        atom(
            "array",
            new Expr.NewArray(list.type(), List.of(Exprs.integer(list.elements().size()))));
    for (int k = 0; k < list.elements().size(); k++) {
      out.add(new Stmt.Store(array, Exprs.integer(k), inTurn(list.elements().get(k)), Origin.NONE));
    }
    return array;
  }

  void noteBranch() {
    if (branches) {
      out.add(Spi.run(function.tape, "branch"));
    }
  }

  private Expr choose(Expr condition, Expr whenTrue, Expr whenFalse, Type type) {
    Expr test = stored(condition);
    List<ValueRecorder> sides =
        List.of(
            new ValueRecorder(function, new ArrayList<>()),
            new ValueRecorder(function, new ArrayList<>()));
    sides.forEach(side -> side.branches = branches);
    Expr first = sides.get(0).stored(whenTrue);
    Expr second = sides.get(1).stored(whenFalse);
    terms.forgetLoads();
    if (sides.get(0).out.isEmpty() && sides.get(1).out.isEmpty()) {
      return new Expr.Conditional(test, first, second, type, Origin.NONE);
    }
    Local result = new Local("chosen", type);
    out.add(new Stmt.Declare(result, Exprs.zero(type)));
    out.add(
        new Stmt.If(
            test,
            Stmts.concat(sides.get(0).out, List.of(new Stmt.Assign(result, first))),
            Stmts.concat(sides.get(1).out, List.of(new Stmt.Assign(result, second)))));
    return result;
  }

  Expr atom(String name, Expr value) {
    return Stmts.atom(name, value, out::add);
  }
}
