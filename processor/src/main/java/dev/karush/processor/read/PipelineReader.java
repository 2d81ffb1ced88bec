package dev.karush.processor.read;

import com.sun.source.tree.MethodInvocationTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MathFunction;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import dev.karush.processor.read.StreamReader.Step;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads whole stream pipelines, {@code forEach} and {@code Arrays.setAll} as loops. */
final class PipelineReader {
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
    } else if (!step.hasReceiver()) {
      return Optional.empty();
    } else if (step.isOnStream()) {
      return streams.recognises(step.receiver()) ? terminal(step) : Optional.empty();
    } else if (step.name().equals("forEach")) {
      return Optional.of(forEachOfCollection(step));
    }
    boolean unwraps =
        step.owner().startsWith("java.util.Optional")
            && UNWRAPPERS.contains(step.name())
            && (step.arity() == 0 || step.name().equals("orElse"));
    return !unwraps
        ? Optional.empty()
        : streams
            .step(step.receiver())
            .filter(
                last ->
                    last.isOnStream() && last.hasReceiver() && streams.recognises(last.receiver()))
            .flatMap(last -> optional(last, step));
  }

  private Optional<Expr> terminal(Step step) {
    Type type = body.type(step.tree());
    return Optional.ofNullable(
        switch (step.name()) {
          case "sum" -> fold(streams.open(step.receiver()), Exprs.zero(type), Exprs::plus);
          case "count" ->
              fold(
                  streams.open(step.receiver()),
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

  private Local fold(Elementwise elements, Expr first, BinaryOperator<Expr> combine) {
    Local total = body.declare("total", first);
    elements.forEach(
        label, element -> body.add(new Stmt.Assign(total, combine.apply(total, element))));
    return total;
  }

  private Expr reduce(Step step, Type boxed) {
    Elementwise elements = streams.open(step.receiver());
    Type type = Conversions.unboxed(boxed);
    Expr first = Exprs.cast(body.read(step.argument(0), type), type);
    Frame.Callee combine = lambdas.callee(step.argument(1));
    return Conversions.convert(
        fold(elements, first, (total, element) -> combine.invoke(List.of(total, element), type)),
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
        fold(
            counted(elements, count),
            new Expr.Real(0),
            (sum, element) -> Exprs.plus(sum, term.invoke(List.of(element), Primitive.DOUBLE)));
    Expr mean =
        Exprs.conditional(
            isZero(count),
            new Expr.Real(0),
            Conversions.binary(Operator.DIVIDE, total, count, Origin.NONE));
    return Conversions.convert(
        collector.name().equals("summingDouble") ? total : mean, Type.BOXED_DOUBLE);
  }

  /** A terminal that may have no result, with the call that unwraps it. */
  private Optional<Expr> optional(Step last, Step unwrapper) {
    boolean extreme = (last.name().equals("max") || last.name().equals("min")) && last.arity() == 0;
    boolean first = last.name().equals("findFirst") || last.name().equals("findAny");
    Optional<Step> ranking =
        Optional.of(last)
            .filter(step -> step.name().matches("max|min") && step.arity() == 1)
            .flatMap(step -> streams.step(step.argument(0)))
            .filter(
                order ->
                    order.owner().equals("java.util.Comparator")
                        && order.name().equals("comparingDouble"));
    if (!extreme
        && !first
        && ranking.isEmpty()
        && !last.name().equals("average")
        && !last.name().equals("reduce")) {
      return Optional.empty();
    }
    Type type = body.type(unwrapper.tree());
    Local count = body.declare("count", Exprs.integer(0));
    Elementwise elements = counted(streams.open(last.receiver()), count);
    Expr result;
    if (last.name().equals("average")) {
      result =
          Conversions.binary(
              Operator.DIVIDE,
              fold(
                  elements,
                  new Expr.Real(0),
                  (sum, element) -> Conversions.binary(Operator.PLUS, sum, element, Origin.NONE)),
              count,
              Origin.NONE);
    } else if (first) {
      Local found = body.declare("found", Exprs.zero(type));
      elements.forEach(
          label,
          element -> body.addAll(List.of(new Stmt.Assign(found, element), new Stmt.Break(label))));
      result = found;
    } else if (ranking.isPresent()) {
      result =
          reduceFromFirst(
              elements, better(last, lambdas.callee(ranking.get().argument(0))), count, type);
    } else if (extreme) {
      result = extreme(elements, last, type);
    } else {
      result = reduceFromFirst(elements, lambdas.callee(last.argument(0)), count, type);
    }
    if (unwrapper.arity() == 1) {
      return Optional.of(
          Exprs.conditional(
              Exprs.not(isZero(count)), result, body.read(unwrapper.argument(0), type)));
    }
    body.add(
        new Stmt.If(
            isZero(count),
            List.of(
                Body.raise(
                    Type.Named.of("java.util", "NoSuchElementException"), "No value present")),
            List.of()));
    return Optional.of(result);
  }

  private Expr extreme(Elementwise elements, Step last, Type type) {
    boolean max = last.name().equals("max");
    Expr worst =
        Exprs.cast(new Expr.Real(max ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY), type);
    Origin origin = body.origin(last.tree());
    MethodRef whole =
        new MethodRef(
            Type.Named.of("java.lang", "Math"),
            last.name(),
            List.of(type, type),
            type,
            MethodRef.Kind.STATIC,
            true,
            false);
    return fold(
        elements,
        worst,
        (best, element) ->
            type.isReal()
                ? new Expr.Apply(
                    max ? MathFunction.MAX : MathFunction.MIN, List.of(best, element), origin)
                : new Expr.Call(whole, List.of(best, element), origin));
  }

  /** Chooses between two elements by a key; the earlier wins a tie. */
  private Frame.Callee better(Step last, Frame.Callee key) {
    return (pair, type) -> {
      List<Local> keys =
          pair.stream()
              .map(element -> body.declare("key", key.invoke(List.of(element), Primitive.DOUBLE)))
              .toList();
      return Exprs.conditional(
          Exprs.binary(
              last.name().equals("max") ? Operator.AT_LEAST : Operator.AT_MOST,
              keys.get(0),
              keys.get(1)),
          pair.get(0),
          pair.get(1));
    };
  }

  private Expr reduceFromFirst(Elementwise elements, Frame.Callee combine, Local count, Type type) {
    Local total = body.declare("total", Exprs.zero(type));
    elements.forEach(
        label,
        element -> {
          Local next = body.declare("element", element);
          List<Stmt> later =
              body.collect(
                  () ->
                      body.add(new Stmt.Assign(total, combine.invoke(List.of(total, next), type))));
          body.add(
              new Stmt.If(
                  Exprs.binary(Operator.EQUAL, count, Exprs.integer(1)),
                  List.of(new Stmt.Assign(total, next)),
                  later));
        });
    return total;
  }

  private Elementwise counted(Elementwise elements, Local count) {
    return elements.map(
        element -> {
          body.add(new Stmt.Assign(count, Exprs.plus(count, Exprs.integer(1))));
          return element;
        });
  }

  private static Expr isZero(Local count) {
    return Exprs.binary(Operator.EQUAL, count, Exprs.integer(0));
  }
}
