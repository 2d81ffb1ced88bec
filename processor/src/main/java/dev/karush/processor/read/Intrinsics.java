package dev.karush.processor.read;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.MathFunction;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import java.util.List;
import java.util.Optional;

/** The methods of {@code Math} and {@code Double} that the IR knows as arithmetic. */
final class Intrinsics {
  private Intrinsics() {}

  static Optional<Expr> lower(MethodRef method, List<Expr> arguments, Origin origin) {
    String owner = method.owner().binaryName();
    boolean isMath = owner.equals("java.lang.Math") || owner.equals("java.lang.StrictMath");
    if (!isMath && !owner.equals("java.lang.Double")) {
      return Optional.empty();
    }
    String name = method.name();
    if (name.equals("doubleValue")
        || (name.equals("valueOf") && arguments.get(0).type().isReal())) {
      return Optional.of(Conversions.convert(arguments.get(0), method.result()));
    } else if (!method.result().isReal()) {
      return Optional.empty();
    }
    return switch (name) {
      case "sum" ->
          Optional.of(Exprs.binary(Operator.PLUS, arguments.get(0), arguments.get(1), origin));
      case "scalb" ->
          Optional.of(
              Exprs.binary(
                  Operator.TIMES,
                  arguments.get(0),
                  new Expr.Call(method, List.of(new Expr.Real(1), arguments.get(1)), origin),
                  origin));
      case "clamp" ->
          Optional.of(
              new Expr.Apply(
                  MathFunction.MIN,
                  List.of(
                      new Expr.Apply(MathFunction.MAX, arguments.subList(0, 2), origin),
                      arguments.get(2)),
                  origin));
      default ->
          MathFunction.named(name)
              .map(function -> new Expr.Apply(function, List.copyOf(arguments), origin));
    };
  }
}
