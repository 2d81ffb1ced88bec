package dev.karush.processor.read;

import com.sun.source.tree.MethodInvocationTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import dev.karush.processor.read.StreamReader.Step;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads whole stream pipelines, {@code forEach} and {@code Arrays.setAll} as loops. */
final class PipelineReader {
  private static final String LIST = "java.util.List";
  private static final Set<String> UNWRAPPERS =
      Set.of("get", "getAsDouble", "getAsInt", "getAsLong", "orElse", "orElseThrow");

  private final Body body;
  private final StreamReader streams;
  private final LambdaReader lambdas;
  private final Label label = new Label("loop");

  PipelineReader(Body body) {
    this.body = body;
    streams = new StreamReader(body);
    lambdas = new LambdaReader(body);
  }

  /** Empty, with nothing appended, if the call ends no pipeline that is known. */
  Optional<Expr> read(MethodInvocationTree tree) {
    Step step = streams.step(tree).orElseThrow();
    if (!step.owner().startsWith("java.")) {
      return Optional.empty();
    } else if (step.owner().equals("java.util.Arrays") && step.name().equals("setAll")) {
      return Optional.of(setAll(step));
    } else if (new OptionalReader(body).isExtremeOfReals(step)) {
      return Optional.of(new OptionalReader(body).extremeOfCollection(step));
    } else if (!step.hasReceiver()) {
      return Optional.empty();
    } else if (step.isOnStream()) {
      return terminal(step);
    } else if (step.name().equals("replaceAll") && step.owner().endsWith("List")) {
      return Optional.of(replaceAll(step));
    } else if (step.name().equals("forEach")) {
      return Optional.of(forEachOfCollection(step));
    } else if (MapReader.recognises(body, step)) {
      return Optional.of(MapReader.read(body, step));
    }
    boolean unwraps =
        step.owner().startsWith("java.util.Optional")
            && UNWRAPPERS.contains(step.name())
            && (step.arity() == 0 || step.name().equals("orElse"));
    return !unwraps
        ? Optional.empty()
        : streams
            .step(step.receiver())
            .filter(last -> last.isOnStream() && last.hasReceiver())
            .flatMap(last -> new OptionalReader(body).read(last, step));
  }

  private Optional<Expr> terminal(Step step) {
    Type type = body.type(step.tree());
    return Optional.ofNullable(
        switch (step.name()) {
          case "sum" -> streams.open(step.receiver()).fold(body, Exprs.zero(type), Exprs::plus);
          case "count" ->
              streams
                  .open(step.receiver())
                  .fold(
                      body,
                      Exprs.zero(type),
                      (count, element) -> Exprs.plus(count, new Expr.Whole(1, type)));
          case "reduce" -> step.arity() > 1 ? reduce(step, type) : null;
          case "forEach", "forEachOrdered" ->
              forEach(streams.open(step.receiver()), step, List::of);
          case "anyMatch", "allMatch", "noneMatch" -> match(step);
          case "toArray" ->
              streams
                  .open(step.receiver())
                  .toArray(body, (Type.Array) type, body.origin(step.tree()));
          case "toList" -> streams.open(step.receiver()).toList(body);
          case "collect" ->
              step.arity() == 1
                  ? streams
                      .step(step.argument(0))
                      .map(collector -> collect(step, collector))
                      .orElse(null)
                  : null;
          default -> null;
        });
  }

  private Expr reduce(Step step, Type boxed) {
    Elementwise elements = streams.open(step.receiver());
    Type type = Conversions.unboxed(boxed);
    Expr first = Exprs.cast(body.read(step.argument(0), type), type);
    Frame.Callee combine = lambdas.callee(step.argument(1));
    return Conversions.convert(
        elements.fold(
            body, first, (total, element) -> combine.invoke(List.of(total, element), type)),
        boxed);
  }

  private Expr forEach(
      Elementwise elements, Step step, java.util.function.Function<Expr, List<Expr>> arguments) {
    Frame.Callee action = lambdas.callee(step.argument(0));
    elements.forEach(
        label, element -> body.discard(action.invoke(arguments.apply(element), Primitive.VOID)));
    return new Expr.Null(Type.OBJECT);
  }

  private Expr forEachOfCollection(Step step) {
    TypeMirror type = body.mirror(step.receiver());
    Expr source = body.read(step.receiver());
    if (body.symbols.typeArgument(type, "java.util.Map", 0).isEmpty()) {
      return forEach(Elementwise.of(body, source, type), step, List::of);
    }
    Elementwise entries =
        Elementwise.of(body, Elementwise.call(body, "java.util.Map", "entrySet", source), type);
    return forEach(
        entries,
        step,
        entry ->
            List.of(
                Elementwise.call(body, "java.util.Map.Entry", "getKey", entry),
                Elementwise.call(body, "java.util.Map.Entry", "getValue", entry)));
  }

  private Expr setAll(Step step) {
    Local array = body.declare("array", body.read(step.argument(0)));
    Frame.Callee generator = lambdas.callee(step.argument(1));
    Elementwise.range(body, Exprs.integer(0), new Expr.Length(array))
        .forEach(
            label,
            i ->
                body.add(
                    new Stmt.Store(
                        array,
                        i,
                        generator.invoke(List.of(i), ((Type.Array) array.type()).element()),
                        body.origin(step.tree()))));
    return new Expr.Null(Type.OBJECT);
  }

  private Expr replaceAll(Step step) {
    Type type = body.symbols.typeArgument(body.mirror(step.receiver()), LIST, 0).orElseThrow();
    Local list = body.declare("list", body.read(step.receiver()));
    Frame.Callee function = lambdas.callee(step.argument(0));
    Elementwise.range(body, Exprs.integer(0), Elementwise.call(body, LIST, "size", list))
        .forEach(
            label,
            i -> {
              Expr old = Exprs.cast(Elementwise.call(body, LIST, "get", list, i), type);
              body.discard(
                  Elementwise.call(
                      body, LIST, "set", list, i, function.invoke(List.of(old), type)));
            });
    return new Expr.Null(Type.OBJECT);
  }

  private Expr match(Step step) {
    Elementwise elements = streams.open(step.receiver());
    Frame.Callee test = lambdas.callee(step.argument(0));
    Local found = body.declare("found", Exprs.FALSE);
    elements.forEach(
        label,
        element -> {
          Expr passes = test.invoke(List.of(element), Primitive.BOOLEAN);
          body.add(
              new Stmt.If(
                  step.name().equals("allMatch") ? Exprs.not(passes) : passes,
                  List.of(new Stmt.Assign(found, Exprs.TRUE), new Stmt.Break(label)),
                  List.of()));
        });
    return step.name().equals("anyMatch") ? found : Exprs.not(found);
  }

  private @Nullable Expr collect(Step step, Step collector) {
    if (!collector.owner().equals("java.util.stream.Collectors")) {
      return null;
    } else if (collector.name().equals("toList") || collector.name().equals("toUnmodifiableList")) {
      return streams.open(step.receiver()).toList(body);
    } else if (!collector.name().equals("summingDouble")
        && !collector.name().equals("averagingDouble")) {
      return null;
    }
    Elementwise elements = streams.open(step.receiver());
    Frame.Callee term = lambdas.callee(collector.argument(0));
    Local count = body.declare("count", Exprs.integer(0));
    Expr total =
        elements
            .counted(body, count)
            .fold(
                body,
                new Expr.Real(0),
                (sum, element) -> Exprs.plus(sum, term.invoke(List.of(element), Primitive.DOUBLE)));
    Expr mean =
        Exprs.conditional(
            Exprs.binary(Operator.EQUAL, count, Exprs.integer(0)),
            new Expr.Real(0),
            Conversions.binary(Operator.DIVIDE, total, count, Origin.NONE));
    return Conversions.convert(
        collector.name().equals("summingDouble") ? total : mean, Type.BOXED_DOUBLE);
  }
}
