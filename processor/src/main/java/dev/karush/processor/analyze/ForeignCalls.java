package dev.karush.processor.analyze;

import dev.karush.processor.analyze.Interpretation.Context;
import dev.karush.processor.analyze.Interpretation.Summary;
import dev.karush.processor.analyze.Shape.Fact;
import dev.karush.processor.ir.Containers;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Says what calls with no code to follow may do: those of containers, and all the others. */
final class ForeignCalls {
  private static final Scalar SIZE = Scalar.data(new Range(0, Integer.MAX_VALUE));
  private static final Set<String> TEXT_AND_LOGS =
      Set.of("String", "StringBuilder", "PrintStream", "PrintWriter", "Logger");

  private final Heap heap;
  private final Trace trace;
  private final Context context;

  ForeignCalls(Heap heap, Trace trace, Context context) {
    this.heap = heap;
    this.trace = trace;
    this.context = context;
  }

  Summary call(Expr.Call call, List<Value> arguments) {
    MethodRef method = call.method();
    Optional<Containers.Effect> effect = Containers.effect(method);
    if (method.blackBox()) {
      trace.noteBlackBox();
      return unknown(call, arguments);
    } else if (effect.isPresent()) {
      return container(effect.get(), call, arguments);
    } else if (rounds(method) && arguments.get(0).scalar().varies()) {
      Scalar steps = trace.step(Mark.Kind.ROUNDING, arguments.get(0).scalar(), call.origin());
      return new Summary(Value.of(steps), false, false);
    }
    trace.unknownCall(call, arguments.isEmpty() ? Value.ZERO : arguments.get(0));
    if (!Containers.sortsReals(method)) {
      return unknown(call, arguments);
    }
    Scalar sorted = heap.element(arguments.get(0)).scalar();
    if (sorted.varies()) {
      trace.suspect(Fact.KINKS);
      trace.lose(Fact.BRANCHES, sorted, call.origin(), "sorts values that depend on variables");
    }
    return new Summary(Value.ZERO, true, false);
  }

  private static boolean rounds(MethodRef method) {
    return method.is("java.lang.Math", "round")
        || method.is("java.lang.StrictMath", "round")
        || (method.owner().equals(Type.BOXED_DOUBLE)
            && Set.of(
                    "intValue",
                    "longValue",
                    "floatValue",
                    "doubleToLongBits",
                    "doubleToRawLongBits")
                .contains(method.name()));
  }

  /** A call that may return anything, and store anything in the scratch objects it is given. */
  Summary unknown(Expr.Call call, List<Value> arguments) {
    MethodRef method = call.method();
    Value given = arguments.stream().map(heap::contents).reduce(Value.ZERO, Value::join);
    Scalar result = outcome(call, given.scalar());
    if (onlyLooks(method)) {
      return new Summary(Value.of(result), false, !isJdk(method, "Math"));
    }
    Set<Place> scratch = scratch(given);
    if (!(method.result() instanceof Primitive)) {
      scratch.addAll(context.made(call, 0).places());
    }
    Value anything = new Value(result, scratch, true);
    heap.store(anything, Heap.ANY, anything);
    return new Summary(anything, true, true);
  }

  /**
   * Allows for an override that has no source. Generated code refuses one that is given variables,
   * but calls any other, which may return or store data of its own.
   */
  Summary overridable(Summary known, List<Value> arguments) {
    Value given = arguments.stream().map(heap::contents).reduce(Value.ZERO, Value::join);
    if (given.scalar().varies()) {
      return known;
    }
    Value data = Value.of(Scalar.DATA);
    Set<Place> scratch = scratch(given.join(heap.contents(known.result())));
    heap.store(new Value(Scalar.DATA, scratch, true), Heap.ANY, data);
    return new Summary(known.result().join(data), true, false);
  }

  private static Set<Place> scratch(Value value) {
    Set<Place> scratch = new LinkedHashSet<>(value.places());
    scratch.removeIf(place -> !place.isScratch());
    return scratch;
  }

  /** Whether a method keeps no real that it is given, and returns none but from reals. */
  private static boolean onlyLooks(MethodRef method) {
    boolean jdk = method.owner().packageName().startsWith("java.");
    return isJdk(method, "Math")
        || (jdk && method.result() == Primitive.BOOLEAN && method.name().matches("is.*|equals"))
        || (jdk && method.result().equals(Type.STRING) && method.name().endsWith("oString"))
        || method.is("java.lang.String", "format")
        || method.is("java.lang.String", "valueOf")
        || prints(method);
  }

  private static boolean isJdk(MethodRef method, String simpleName) {
    return method.is("java.lang." + simpleName, method.name()) && !method.name().equals("random");
  }

  private static boolean prints(MethodRef method) {
    return method.owner().packageName().startsWith("java.")
        && TEXT_AND_LOGS.contains(method.owner().simpleName())
        && method.name().matches("print.*|log|info|fine|warning");
  }

  private Scalar outcome(Expr.Call call, Scalar given) {
    MethodRef method = call.method();
    Origin origin = call.origin();
    Type type = method.result();
    if (given.variables().isEmpty() || prints(method)) {
      return Scalar.DATA;
    } else if (method.blackBox()) {
      given.marks().forEach(trace::excuse);
      trace.lose(Fact.BLACK_BOX, given, origin, "is a black box");
    } else if (onlyLooks(method) && (type == Primitive.BOOLEAN || type.equals(Type.STRING))) {
      // It matters only if a branch or another call uses it.
      return Scalar.DATA.after(given);
    } else if (given.varies() && (type.mayHoldReals() || type == Primitive.VOID)) {
      trace.lose(Fact.DIFFERENCED, given, origin, "has no source in this build");
    } else {
      trace.lose(Fact.BRANCHES, given, origin, "turns a variable into steps");
    }
    return given.varies() && (type.mayHoldReals() || !onlyLooks(method))
        ? Draft.curved(origin, Range.ALL, given).done()
        : Scalar.DATA.after(given);
  }

  private Summary container(Containers.Effect effect, Expr.Call call, List<Value> arguments) {
    if (effect == Containers.Effect.READS) {
      boolean advances = call.method().name().equals("next");
      return new Summary(read(call, arguments), advances, advances);
    }
    Value target = arguments.get(effect == Containers.Effect.COPIES ? 2 : 0);
    Value last = arguments.get(arguments.size() - 1);
    trace.write(target, call.origin());
    switch (call.method().name()) {
      case "arraycopy" -> heap.store(target, Heap.ELEMENTS, heap.element(arguments.get(0)));
      case "addAll", "putAll" -> heap.store(target, Heap.ELEMENTS, heap.element(last));
      case "put", "putIfAbsent" -> {
        lookUp(call, arguments.get(1));
        heap.store(target, Heap.ELEMENTS, arguments.get(1).join(last));
      }
      case "add", "addFirst", "addLast", "set", "push", "offer", "fill" ->
          heap.store(target, Heap.ELEMENTS, last);
      default -> {}
    }
    boolean returnsElement = !(call.type() instanceof Primitive);
    return new Summary(returnsElement ? heap.element(target) : Value.of(Scalar.DATA), true, true);
  }

  private Value read(Expr.Call call, List<Value> arguments) {
    Value made = context.made(call, 0);
    if (arguments.isEmpty()) {
      return made;
    }
    Value first = arguments.get(0);
    Value last = arguments.get(arguments.size() - 1);
    List<Type> parameters = call.method().parameters();
    return switch (call.method().name()) {
      case "size" -> Value.of(SIZE);
      case "isEmpty", "hasNext" -> Value.of(Scalar.DATA);
      case "containsKey" -> Value.of(Scalar.DATA.after(lookUp(call, last)));
      case "indexable", "subList", "reversed", "unmodifiableList", "requireNonNull" -> first;
      case "asList", "keySet", "values" -> first;
      // An entry stands for its map, whose keys and values share one slot.
      case "entrySet" -> holding(made, first);
      case "<init>", "iterator", "copyOf", "copyOfRange" -> holding(made, heap.element(first));
      case "clone" -> copy(call, first, made);
      case "nCopies" -> holding(made, last);
      case "of", "entry" ->
          parameters.size() == 1 && parameters.get(0) instanceof Type.Array
              ? holding(made, heap.element(first))
              : holding(made, arguments.stream().reduce(first, Value::join));
      case "getOrDefault" -> heap.element(first).join(last).after(lookUp(call, arguments.get(1)));
      case "get" -> heap.element(first).after(lookUp(call, last));
      default -> heap.element(first);
    };
  }

  private Value copy(Expr.Call call, Value original, Value made) {
    Expr receiver = call.arguments().get(0);
    Type type = receiver instanceof Expr.Cast cast ? cast.operand().type() : receiver.type();
    return type instanceof Type.Array || receiver.type() instanceof Type.Array
        ? holding(made, heap.element(original))
        : unknown(call, List.of(original)).result();
  }

  private Value holding(Value container, Value elements) {
    heap.store(container, Heap.ELEMENTS, elements);
    return container;
  }

  private Scalar lookUp(Expr.Call call, Value key) {
    Scalar scalar = heap.contents(key).scalar();
    if (!scalar.variables().isEmpty()) {
      trace.lose(Fact.BRANCHES, scalar, call.origin(), "looks a value up by a variable");
    }
    return scalar;
  }
}
