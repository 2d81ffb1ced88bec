package dev.karush.processor.analyze;

import dev.karush.processor.analyze.Interpretation.Context;
import dev.karush.processor.analyze.Interpretation.Summary;
import dev.karush.processor.analyze.Shape.Fact;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Kinks;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Evaluates the expressions of one run of one function to terms. */
final class Expressions {
  private static final Scalar LENGTH = Scalar.data(new Range(0, Integer.MAX_VALUE));

  private final Interpretation run;
  private final Context context;
  private final Terms terms;
  private final Heap heap;
  private final Trace trace;
  private final Arithmetic arithmetic;
  private final ForeignCalls foreign;
  private boolean written;

  Expressions(Interpretation run, Context context, Terms terms) {
    this.run = run;
    this.context = context;
    this.terms = terms;
    heap = run.heap();
    trace = run.trace();
    arithmetic = new Arithmetic(terms, trace);
    foreign = new ForeignCalls(heap, trace, context);
  }

  /** Whether anything so far may have changed an array or object. */
  boolean hasWritten() {
    return written;
  }

  void store(Value container, String slot, Value value) {
    heap.store(container, slot, value);
    noteWrite();
  }

  private void noteWrite() {
    written = true;
    terms.forgetReads();
  }

  Term evaluate(Expr expr, Map<Local, Term> locals) {
    if (expr instanceof Local local) {
      Term term = locals.get(local);
      return term != null ? term : terms.fresh(Value.of(Scalar.DATA));
    } else if (expr instanceof Expr.Literal literal) {
      return terms.pure(literal.toString(), List.of(), Value.of(literal(literal)));
    } else if (expr instanceof Expr.Conditional e) {
      return choose(e.condition(), e.whenTrue(), e.whenFalse(), e.origin(), locals);
    } else if (expr instanceof Expr.Binary e) {
      return binary(e, locals);
    }
    List<Term> operands = evaluate(Exprs.operands(expr), locals);
    if (expr instanceof Expr.Unary e) {
      return arithmetic.negate(operands.get(0), e.type());
    } else if (expr instanceof Expr.Cast e) {
      return arithmetic.cast(e, operands.get(0));
    } else if (expr instanceof Expr.Apply e) {
      return arithmetic.apply(e, operands);
    } else if (expr instanceof Expr.Call e) {
      return call(e, operands);
    } else if (expr instanceof Expr.Index e) {
      return terms.read(Heap.ELEMENTS, operands, typed(element(operands), e.type()));
    } else if (expr instanceof Expr.Field e) {
      Value target = operands.isEmpty() ? heap.statics() : operands.get(0).value();
      Value value = typed(heap.field(target, e.field()), e.type());
      return terms.read(e.field().owner().binaryName() + "." + e.field().name(), operands, value);
    } else if (expr instanceof Expr.Length) {
      return terms.pure("length", operands, Value.of(LENGTH));
    } else if (expr instanceof Expr.InstanceOf || expr instanceof Expr.Resolves) {
      return terms.fresh(Value.of(Scalar.DATA));
    }
    return terms.fresh(create(expr, operands));
  }

  private List<Term> evaluate(List<Expr> exprs, Map<Local, Term> locals) {
    List<Term> values = new ArrayList<>();
    exprs.forEach(expr -> values.add(evaluate(expr, locals)));
    return values;
  }

  private static Scalar literal(Expr.Literal literal) {
    if (literal instanceof Expr.Real real) {
      return Scalar.literal(real.value());
    } else if (literal instanceof Expr.Whole whole) {
      return Scalar.literal((double) whole.value());
    }
    return literal instanceof Expr.Null ? Scalar.ZERO : Scalar.DATA;
  }

  /** Drops what a value of this type cannot be. */
  private static Value typed(Value value, Type type) {
    Scalar scalar = value.scalar();
    if (scalar.varies() && !type.mayHoldReals()) {
      return Value.of(Scalar.DATA);
    }
    return type instanceof Primitive ? Value.of(scalar) : value;
  }

  private Value element(List<Term> operands) {
    Value array = operands.get(0).value();
    Scalar index = operands.get(1).scalar();
    Value element = heap.element(array).after(index);
    if (array.places().size() == 1 && index.isLiteral() && element.scalar().degree() == 1) {
      Place place = array.places().iterator().next();
      if (place.kind() == Place.Kind.VARIABLE && heap.isVector(place)) {
        Polynomial unknown = Polynomial.unknown(place.name() + " " + index.range().low());
        return element.with(element.scalar().withPolynomial(unknown));
      }
    }
    return element;
  }

  private Value create(Expr expr, List<Term> operands) {
    Value made = context.made(expr, 0);
    if (expr instanceof Expr.ArrayOf) {
      operands.stream()
          .map(Term::value)
          .reduce(Value::join)
          .ifPresent(all -> heap.initialise(made, Heap.ELEMENTS, all));
    } else {
      for (int level = 1; level < operands.size(); level++) {
        heap.store(context.made(expr, level - 1), Heap.ELEMENTS, context.made(expr, level));
      }
    }
    return made;
  }

  private Term binary(Expr.Binary expr, Map<Local, Term> locals) {
    Term left = evaluate(expr.left(), locals);
    int epoch = terms.epoch();
    Term right = evaluate(expr.right(), locals);
    if (expr.operator().shortCircuits() && terms.epoch() != epoch) {
      trace.branch(left.scalar(), expr.origin(), false);
    }
    return arithmetic.binary(expr, left, right);
  }

  Term choose(Expr test, Expr whenTrue, Expr whenFalse, Origin origin, Map<Local, Term> locals) {
    Optional<Expr.Apply> kink =
        Kinks.match(new Expr.Conditional(test, whenTrue, whenFalse, whenTrue.type(), origin));
    if (kink.isPresent()) {
      return arithmetic.applySpelled(kink.get(), evaluate(kink.get().arguments(), locals));
    }
    Term condition = evaluate(test, locals);
    int epoch = terms.epoch();
    Term first = evaluate(whenTrue, locals);
    Term second = evaluate(whenFalse, locals);
    if (condition.scalar().variables().isEmpty()) {
      return terms.either(first, second);
    } else if (terms.epoch() != epoch) {
      trace.branch(condition.scalar(), origin, false);
    } else if (whenTrue.type() == Primitive.BOOLEAN) {
      return terms.fresh(first.value().join(second.value()).after(condition.scalar()));
    }
    return decide(condition, first, second, Origins.of(test, origin));
  }

  /** The value that a test on variables picks. */
  Term decide(Term test, Term whenTrue, Term whenFalse, Origin origin) {
    Optional<Pieces.Whole> whole = Pieces.join(test, whenTrue, whenFalse, origin);
    trace.branch(test.scalar(), origin, whole.isPresent());
    if (whole.isEmpty()) {
      return terms.fresh(whenTrue.value().join(whenFalse.value()));
    } else if (whole.get().kinked()) {
      trace.suspect(Fact.KINKS);
    }
    Scalar value = whole.get().value().after(whenTrue.scalar()).after(whenFalse.scalar());
    return terms.fresh(Value.of(value));
  }

  private Term call(Expr.Call call, List<Term> arguments) {
    Optional<Function> code = run.library().function(call.method());
    Summary summary = code.isPresent() ? run.call(context, call, code.get(), arguments) : null;
    List<Value> values = arguments.stream().map(Term::value).toList();
    if (summary == null) {
      summary = foreign.call(call, values);
    } else if (summary.opaque()) {
      summary = foreign.unknown(call, values);
    } else if (call.method().kind() == MethodRef.Kind.VIRTUAL) {
      summary = foreign.overridable(summary, values);
    }
    Value result = typed(summary.result(), call.type());
    // Without a scratch object of ours to change, a helper can write only to its own.
    if (summary.writes() && values.stream().anyMatch(Value::mayBeScratch)) {
      noteWrite();
      return terms.fresh(result);
    }
    return summary.opaque() || result.mayBeScratch()
        ? terms.fresh(result)
        : terms.read(call.method().toString(), arguments, result);
  }
}
