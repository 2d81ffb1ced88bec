package dev.karush.processor.read;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import dev.karush.processor.read.StreamReader.Step;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Reads a call of a method of {@code Map} that takes a function, as a look-up and a store. */
final class MapReader {
  private static final String MAP = "java.util.Map";
  private static final Set<String> NAMES =
      Set.of("merge", "compute", "computeIfAbsent", "computeIfPresent");

  private final Body body;
  private final Local map;
  private final Local key;
  private final Type type;

  private MapReader(Body body, Step step) {
    this.body = body;
    type = body.type(step.tree());
    map = body.declare("map", body.read(step.receiver()));
    key = body.declare("key", Type.OBJECT, body.read(step.argument(0)));
  }

  static boolean recognises(Body body, Step step) {
    return NAMES.contains(step.name())
        && body.symbols.typeArgument(body.mirror(step.receiver()), MAP, 0).isPresent();
  }

  static Expr read(Body body, Step step) {
    return new MapReader(body, step).update(step);
  }

  private Expr update(Step step) {
    boolean merges = step.name().equals("merge");
    Expr given = merges ? body.declare("given", type, body.read(step.argument(1))) : key;
    Frame.Callee function = new LambdaReader(body).callee(step.argument(step.arity() - 1));
    Local value = body.declare("value", type, Elementwise.call(body, MAP, "get", map, key));
    List<Expr> arguments =
        merges
            ? List.of(value, given)
            : step.name().equals("computeIfAbsent") ? List.of(key) : List.of(key, value);
    List<Stmt> computed = store(value, () -> function.invoke(arguments, type));
    switch (step.name()) {
      case "merge" -> body.add(new Stmt.If(isNull(value), store(value, () -> given), computed));
      case "computeIfAbsent" -> body.add(new Stmt.If(isNull(value), computed, List.of()));
      case "computeIfPresent" -> body.add(new Stmt.If(isNull(value), List.of(), computed));
      default -> body.addAll(computed);
    }
    return value;
  }

  /** A null result removes the key. */
  private List<Stmt> store(Local value, Supplier<Expr> result) {
    return body.collect(
        () -> {
          body.add(new Stmt.Assign(value, result.get()));
          body.add(
              new Stmt.If(
                  isNull(value),
                  List.of(new Stmt.Evaluate(Elementwise.call(body, MAP, "remove", map, key))),
                  List.of(new Stmt.Evaluate(Elementwise.call(body, MAP, "put", map, key, value)))));
        });
  }

  private static Expr isNull(Local value) {
    return Exprs.binary(Operator.EQUAL, value, new Expr.Null(Type.OBJECT));
  }
}
