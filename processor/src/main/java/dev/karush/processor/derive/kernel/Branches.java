package dev.karush.processor.derive.kernel;

import dev.karush.processor.derive.graph.Node;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs both sides of a branch, and joins the values that they leave. */
final class Branches {
  private final Trace trace;
  private final Value condition;
  private List<Step> whenTrue = List.of();
  private List<Step> whenFalse = List.of();

  private Branches(Trace trace, Value condition) {
    this.trace = trace;
    this.condition = trace.kept("holds", condition);
  }

  /** Each side gives values that are kept, as many as the other. */
  static List<Value> run(
      Trace trace,
      Value condition,
      Supplier<List<Value>> whenTrue,
      Supplier<List<Value>> whenFalse) {
    if (condition instanceof Value.Data data && data.expr() instanceof Expr.Truth truth) {
      return (truth.value() ? whenTrue : whenFalse).get();
    }
    return new Branches(trace, condition).both(whenTrue, whenFalse);
  }

  private List<Value> both(Supplier<List<Value>> first, Supplier<List<Value>> second) {
    List<Value> a = new ArrayList<>();
    List<Value> b = new ArrayList<>();
    Value.Rows before = trace.pending;
    whenTrue = side(true, () -> a.addAll(first.get()));
    Value.Rows after = trace.pending;
    trace.pending = before;
    whenFalse = side(false, () -> b.addAll(second.get()));
    NotAKernel.unless(
        Objects.equals(after, trace.pending), "a result array on one side of a branch");
    List<Value> joined =
        IntStream.range(0, a.size()).mapToObj(k -> join(a.get(k), b.get(k))).toList();
    if (condition instanceof Value.Data data) {
      trace.add(new Step.Branch(data.expr(), whenTrue, whenFalse));
    }
    return joined;
  }

  private List<Step> side(boolean taken, Runnable running) {
    if (condition instanceof Value.Data) {
      return trace.nested(false, running);
    }
    Node node = trace.node(condition);
    trace.guarded(taken ? node : trace.graph.negate(node), running);
    return List.of();
  }

  private Value join(Value a, Value b) {
    if (a.equals(b)) {
      return a;
    } else if (a instanceof Value.Data x
        && b instanceof Value.Data y
        && condition instanceof Value.Data) {
      return joinData(x.expr(), y.expr());
    } else if (isScalar(a) && isScalar(b)) {
      return new Value.Term(
          trace.graph.select(trace.node(condition), trace.node(a), trace.node(b)));
    }
    // Whatever is joined may be either object, so neither may change any more.
    Stream.of(a, b)
        .filter(Value.Members.class::isInstance)
        .forEach(object -> ((Value.Members) object).scope = Value.Members.FROZEN);
    if (a instanceof Value.Members x
        && b instanceof Value.Members y
        && x.type.equals(y.type)
        && x.fields.keySet().equals(y.fields.keySet())
        && x.elements.size() == y.elements.size()) {
      var joined = new Value.Members(x.type, Value.Members.FROZEN);
      x.fields.forEach(
          (field, value) ->
              joined.fields.put(field, join(value, Objects.requireNonNull(y.fields.get(field)))));
      IntStream.range(0, x.elements.size())
          .forEach(k -> joined.elements.add(join(x.elements.get(k), y.elements.get(k))));
      return joined;
    }
    return new Value.Unknown();
  }

  private Value joinData(Expr a, Expr b) {
    if (!a.type().equals(b.type()) && !(a instanceof Expr.Null) && !(b instanceof Expr.Null)) {
      return new Value.Unknown();
    }
    Type type = a instanceof Expr.Null ? b.type() : a.type();
    Local joined = trace.variable("chosen", type, Exprs.zero(type));
    whenTrue.add(new Step.Plain(new Stmt.Assign(joined, a), pass -> true));
    whenFalse.add(new Step.Plain(new Stmt.Assign(joined, b), pass -> true));
    return new Value.Data(joined);
  }

  private static boolean isScalar(Value value) {
    return value instanceof Value.Term
        || (value instanceof Value.Data data
            && (data.expr().type().isReal() || data.expr().type() == Type.Primitive.BOOLEAN));
  }
}
