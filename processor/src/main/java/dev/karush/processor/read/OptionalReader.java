package dev.karush.processor.read;

import com.sun.source.tree.ExpressionTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MathFunction;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Spi;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import dev.karush.processor.read.StreamReader.Step;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/** Reads the reductions that have no result where there are no elements. */
final class OptionalReader {
  private static final Set<String> EXTREMES = Set.of("max", "min");
  private static final Set<String> OTHERS = Set.of("average", "reduce", "findFirst", "findAny");

  private final Body body;
  private final StreamReader streams;
  private final Local count = new Local("count", Primitive.INT);
  private final Expr isEmpty = Exprs.binary(Operator.EQUAL, count, Exprs.integer(0));

  OptionalReader(Body body) {
    this.body = body;
    streams = new StreamReader(body);
  }

  /** The last step of a stream, with the call that unwraps its result. */
  Optional<Expr> read(Step last, Step unwrapper) {
    if (!EXTREMES.contains(last.name()) && !OTHERS.contains(last.name())) {
      return Optional.empty();
    }
    Type type = body.type(unwrapper.tree());
    Expr result = reduce(counted(streams.open(last.receiver())), last, type);
    return Optional.of(
        unwrapper.arity() == 1
            ? Exprs.conditional(Exprs.not(isEmpty), result, body.read(unwrapper.argument(0), type))
            : orThrow(result));
  }

  /** Whether it is {@code Collections.max} or {@code min}, of doubles. */
  boolean isExtremeOfReals(Step step) {
    return step.owner().equals("java.util.Collections")
        && EXTREMES.contains(step.name())
        && step.arity() == 1
        && body.type(step.tree()).equals(Type.BOXED_DOUBLE);
  }

  Expr extremeOfCollection(Step step) {
    ExpressionTree all = step.argument(0);
    return orThrow(
        boxedExtreme(counted(Elementwise.of(body, body.read(all), body.mirror(all))), step));
  }

  private Elementwise counted(Elementwise elements) {
    body.add(new Stmt.Declare(count, Exprs.integer(0)));
    return elements.counted(body, count);
  }

  private Expr orThrow(Expr result) {
    Stmt raise =
        Body.raise(Type.Named.of("java.util", "NoSuchElementException"), "No value present");
    body.add(new Stmt.If(isEmpty, List.of(raise), List.of()));
    return result;
  }

  private Expr reduce(Elementwise elements, Step last, Type type) {
    if (last.name().equals("average")) {
      Expr total =
          elements.fold(
              body,
              new Expr.Real(0),
              (sum, element) -> Conversions.binary(Operator.PLUS, sum, element, Origin.NONE));
      return Conversions.binary(Operator.DIVIDE, total, count, Origin.NONE);
    } else if (last.name().equals("reduce")) {
      Frame.Callee combine = new LambdaReader(body).callee(last.argument(0));
      return fromFirst(elements, type, (total, next) -> combine.invoke(List.of(total, next), type));
    } else if (!EXTREMES.contains(last.name())) {
      return first(elements, type);
    }
    return last.arity() == 0 ? extreme(elements, last, type) : byComparator(elements, last, type);
  }

  private Expr first(Elementwise elements, Type type) {
    Local found = body.declare("found", Exprs.zero(type));
    var search = new Label("search");
    elements.forEach(
        search,
        element -> body.addAll(List.of(new Stmt.Assign(found, element), new Stmt.Break(search))));
    return found;
  }

  private Expr boxedExtreme(Elementwise elements, Step last) {
    return Conversions.convert(
        extreme(
            elements.map(element -> Conversions.convert(element, Primitive.DOUBLE)),
            last,
            Primitive.DOUBLE),
        Type.BOXED_DOUBLE);
  }

  private Expr extreme(Elementwise elements, Step last, Type type) {
    boolean max = last.name().equals("max");
    Expr worst =
        Exprs.cast(new Expr.Real(max ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY), type);
    Origin origin = body.origin(last.tree());
    return elements.fold(
        body,
        worst,
        (best, element) ->
            type.isReal()
                ? new Expr.Apply(
                    max ? MathFunction.MAX : MathFunction.MIN, List.of(best, element), origin)
                : Spi.call(
                    MethodRef.Kind.STATIC,
                    type,
                    Type.Named.of("java.lang", "Math"),
                    last.name(),
                    best,
                    element));
  }

  /** Of equal elements the first is kept, as in the JDK. */
  private Expr byComparator(Elementwise elements, Step last, Type type) {
    Optional<Step> factory =
        streams.step(last.argument(0)).filter(step -> step.owner().equals("java.util.Comparator"));
    String name = factory.map(Step::name).orElse("");
    if (name.equals("naturalOrder") && type.equals(Type.BOXED_DOUBLE)) {
      return boxedExtreme(elements, last);
    }
    Frame.Callee comparator =
        name.equals("comparingDouble") || name.equals("comparingInt")
            ? comparing(
                new LambdaReader(body).callee(factory.orElseThrow().argument(0)),
                name.endsWith("Int") ? Primitive.INT : Primitive.DOUBLE)
            : new LambdaReader(body).callee(last.argument(0));
    Operator keeps = last.name().equals("max") ? Operator.AT_LEAST : Operator.AT_MOST;
    return fromFirst(
        elements,
        type,
        (best, next) ->
            Exprs.conditional(
                Exprs.binary(
                    keeps, comparator.invoke(List.of(best, next), Primitive.INT), Exprs.integer(0)),
                best,
                next));
  }

  private Frame.Callee comparing(Frame.Callee key, Type keyType) {
    return (pair, result) ->
        Spi.call(
            MethodRef.Kind.STATIC,
            Primitive.INT,
            Type.BOXED_DOUBLE,
            "compare",
            pair.stream()
                .map(
                    one -> body.declare("key", Primitive.DOUBLE, key.invoke(List.of(one), keyType)))
                .toArray(Expr[]::new));
  }

  private Expr fromFirst(Elementwise elements, Type type, BinaryOperator<Expr> combine) {
    Local total = body.declare("total", Exprs.zero(type));
    elements.forEach(
        new Label("loop"),
        element -> {
          Local next = body.declare("element", element);
          List<Stmt> later =
              body.collect(() -> body.add(new Stmt.Assign(total, combine.apply(total, next))));
          body.add(
              new Stmt.If(
                  Exprs.binary(Operator.EQUAL, count, Exprs.integer(1)),
                  List.of(new Stmt.Assign(total, next)),
                  later));
        });
    return total;
  }
}
