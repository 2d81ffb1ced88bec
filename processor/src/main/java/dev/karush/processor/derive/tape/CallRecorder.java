package dev.karush.processor.derive.tape;

import dev.karush.processor.analyze.Activity;
import dev.karush.processor.diagnostic.Mistake;
import dev.karush.processor.ir.Containers;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Spi;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Rewrites a call: to a helper's recording, to the call itself on handles, or to differences. */
final class CallRecorder {
  private final ValueRecorder values;
  private final Recorder recorder;
  private final Activity activity;
  private final Local tape;

  CallRecorder(ValueRecorder values) {
    this.values = values;
    recorder = values.function.recorder;
    activity = values.function.activity;
    tape = values.function.tape;
  }

  Expr call(Expr.Call call) {
    MethodRef method = call.method();
    List<Boolean> signature = activity.signature(call);
    if (!signature.contains(true)) {
      return unchanged(call);
    } else if (Containers.effect(method).isPresent()) {
      return onContainer(call, signature);
    } else if (Containers.sortsReals(method)) {
      return Spi.call(Primitive.VOID, tape, "sort", values.stored(call.arguments().get(0)));
    }
    Function function = recorder.library.function(method).orElse(null);
    if (function == null) {
      return foreign(call);
    } else if (startsBlank(function)) {
      return onlyStores(function, signature, new HashSet<>())
          ? unchanged(call)
          : refuse(
              call,
              method.title()
                  + ", a constructor that computes with the variables it is given (do that in a static method),");
    }
    List<Expr> arguments = new ArrayList<>(List.of(tape));
    arguments.addAll(values.stored(call.arguments()));
    return new Expr.Call(recorder.variant(function, signature), arguments, call.origin());
  }

  /** A container is given handles, so it must neither compare them nor compute with them. */
  private Expr onContainer(Expr.Call call, List<Boolean> signature) {
    MethodRef method = call.method();
    if (Containers.takesKey(method) && signature.get(1) && isComputed(call.arguments().get(1))) {
      return refuse(call, "A map whose keys depend on variables");

    } else if (Containers.mayInsertByComparing(method) && signature.get(1)) {
      return checked(call, "requireNoComparing");
    }
    return method.is("java.lang.Iterable", "iterator")
        ? checked(call, "requireCollection")
        : unchanged(call);
  }

  /** A call whose receiver is first given to a check, as only a run shows its class. */
  private Expr checked(Expr.Call call, String check) {
    List<Expr> operands = new ArrayList<>(values.stored(call.arguments()));
    operands.set(0, values.atom("collection", operands.get(0)));
    Expr receiver = Exprs.cast(operands.get(0), call.method().owner());
    values.out.add(
        new Stmt.Evaluate(
            Spi.call(MethodRef.Kind.STATIC, Primitive.VOID, Spi.type("Lists"), check, receiver)));
    return Exprs.withOperands(call, operands);
  }

  /** A key that was read from a map of variables counts as active too, but holds none. */
  private boolean isComputed(Expr key) {
    return key.type().equals(Type.BOXED_DOUBLE) || activity.isAssembled(key);
  }

  private Expr unchanged(Expr.Call call) {
    return Exprs.withOperands(call, values.stored(call.arguments()));
  }

  private static boolean startsBlank(Function function) {
    return Stmts.contains(
        function.body(),
        stmt -> stmt instanceof Stmt.Declare declare && declare.value() instanceof Expr.Blank);
  }

  /** Whether the user's own code can be run on handles, as it never looks at them. */
  private boolean onlyStores(Function function, List<Boolean> signature, Set<MethodRef> seen) {
    Activity inner = recorder.activities.of(function, signature);
    Predicate<Expr> looks =
        expr -> {
          if (expr instanceof Expr.Call call) {
            return inner.signature(call).contains(true)
                && Containers.effect(call.method()).isEmpty()
                && seen.add(call.method())
                && !recorder
                    .library
                    .function(call.method())
                    .map(callee -> onlyStores(callee, inner.signature(call), seen))
                    .orElse(false);
          }
          boolean computes =
              expr instanceof Expr.Binary
                  || expr instanceof Expr.Unary
                  || expr instanceof Expr.Apply
                  || (expr instanceof Expr.Cast && expr.type() instanceof Primitive);
          return computes
              && Exprs.operands(expr).stream()
                  .anyMatch(operand -> operand.type().isReal() && inner.isActive(operand));
        };
    return !Stmts.contains(
        function.body(),
        stmt ->
            stmt instanceof Stmt.Unsupported
                || Stmts.expressions(stmt).stream().anyMatch(expr -> Exprs.contains(expr, looks)));
  }

  /** A call of a black box, or of a method that has no source. */
  private Expr foreign(Expr.Call call) {
    MethodRef method = call.method();
    List<Expr> active = call.arguments().stream().filter(activity::isActive).toList();
    if (isRealOrVector(method.result())
        && active.stream().allMatch(CallRecorder::holdsOnlyReals)
        && !(method.blackBox() && mayWriteResults(call))) {
      if (!method.blackBox()) {
        recorder.findings.add(Mistake.NO_SOURCE, call.origin(), method.title());
      }
      return differenced(call);
    } else if (method.blackBox()) {
      recorder.differenceWholePart();
      return call;
    }
    boolean prints =
        method.result().equals(Type.STRING)
            || method.owner().binaryName().matches("java\\.io\\.Print\\w+|.*Logger");
    boolean tests =
        !method.result().mayHoldReals()
            && method.result() != Primitive.VOID
            && (method.owner().equals(Type.BOXED_DOUBLE)
                || active.stream().allMatch(argument -> isRealOrVector(argument.type())));
    if (!prints && !tests) {
      return refuse(
          call,
          "Passing variables to "
              + method.title()
              + ", which has no source and takes or returns more than double and double[],");
    }
    if (!prints) {
      values.noteBranch();
    }
    return Exprs.withOperands(call, argument -> values.atom("argument", values.observed(argument)));
  }

  /** Whether it is handed a local array of data, in which it might leave further results. */
  private boolean mayWriteResults(Expr.Call call) {
    return call.arguments().stream()
        .anyMatch(
            argument ->
                argument.type().mayHoldReals()
                    && activity.isScratch(argument)
                    && !activity.isActive(argument));
  }

  private static boolean holdsOnlyReals(Expr argument) {
    return isRealOrVector(argument.type()) || argument.type().equals(Type.BOXED_DOUBLE);
  }

  private static boolean isRealOrVector(Type type) {
    return type.isReal() || type.equals(Type.VECTOR);
  }

  private Expr differenced(Expr.Call call) {
    List<Expr> given =
        values.stored(call.arguments()).stream()
            .map(argument -> values.atom("argument", argument))
            .toList();
    Expr probe = values.atom("probe", Spi.call(Spi.type("Probe"), tape, "probe"));
    List<Expr> arguments = new ArrayList<>();
    List<Stmt> checks = new ArrayList<>();
    int probed = 0;
    for (int k = 0; k < given.size(); k++) {
      Expr argument = given.get(k);
      if (activity.isActive(call.arguments().get(k))) {
        Type type = argument.type().equals(Type.VECTOR) ? Type.VECTOR : Primitive.DOUBLE;
        values.out.add(Spi.run(probe, "argument", Exprs.cast(argument, type)));
        argument =
            Exprs.cast(
                Spi.call(type, probe, Spi.shapeName(type), Exprs.integer(probed++)),
                argument.type());
      } else if (argument.type().equals(Type.VECTOR) && activity.isScratch(argument)) {
        checks.add(unwritten(argument, call));
      }
      arguments.add(argument);
    }
    Stmt once = Spi.run(probe, "result", Exprs.withOperands(call, arguments));
    values.out.add(
        new Stmt.Loop(
            new Label("probing"),
            Spi.call(Primitive.BOOLEAN, probe, "next"),
            Stmts.concat(List.of(once), checks),
            List.of()));
    return values.atom(
        "result", Spi.call(call.type(), probe, Spi.shapeName(call.type()) + "Result"));
  }

  /** Copies an array now, and returns the statement that checks it against that copy. */
  private Stmt unwritten(Expr array, Expr.Call call) {
    Expr before =
        values.atom(
            "before",
            Spi.call(
                MethodRef.Kind.STATIC, Type.VECTOR, Spi.type("Partials"), "values", tape, array));
    return new Stmt.Evaluate(
        Spi.call(
            MethodRef.Kind.STATIC,
            Primitive.VOID,
            Spi.type("Partials"),
            "requireUnwritten",
            before,
            array,
            new Expr.Text(call.method().title())));
  }

  private Expr refuse(Expr.Call call, String what) {
    recorder.findings.add(Mistake.UNSUPPORTED, call.origin(), what);
    return call;
  }
}
