package dev.karush.processor.derive.tape;

import dev.karush.processor.analyze.Activity;
import dev.karush.processor.analyze.Shape;
import dev.karush.processor.diagnostic.Mistake;
import dev.karush.processor.ir.Containers;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Spi;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Rewrites the statements of one function. An active local keeps its value, beside its node. */
final class StatementRecorder {
  final Recorder recorder;
  final Activity activity;
  final Local tape = new Local("tape", Spi.TAPE);
  private final Map<Local, Local> nodes = new HashMap<>();
  private final Map<Local, Integer> mentions = new HashMap<>();
  private final IdentityHashMap<Expr, Boolean> touched = new IdentityHashMap<>();

  StatementRecorder(Recorder recorder, Function source, Activity activity) {
    this.recorder = recorder;
    this.activity = activity;
    Stmts.forEachExpr(
        source.body(),
        expr -> {
          if (expr instanceof Local local) {
            mentions.merge(local, 1, Integer::sum);
          }
        });
    Stmts.forEach(
        source.body(),
        stmt -> {
          if (stmt instanceof Stmt.Assign assign) {
            mentions.merge(assign.local(), 2, Integer::sum);
          }
        });
  }

  Local nodeOf(Local local) {
    return nodes.computeIfAbsent(local, key -> new Local(key.name() + "Node", Primitive.INT));
  }

  /** Whether anything within an expression is active. */
  boolean touches(Expr expr) {
    Boolean known = touched.get(expr);
    if (known == null) {
      known = activity.isActive(expr) || Exprs.operands(expr).stream().anyMatch(this::touches);
      touched.put(expr, known);
    }
    return known;
  }

  /** Declares an active local from handles. */
  void receive(Local local, Expr handles, List<Stmt> out) {
    if (local.type().isReal()) {
      out.add(new Stmt.Declare(local, Spi.call(Primitive.DOUBLE, tape, "value", handles)));
      out.add(new Stmt.Declare(nodeOf(local), Spi.call(Primitive.INT, tape, "node", handles)));
    } else {
      out.add(new Stmt.Declare(local, handles));
    }
  }

  List<Stmt> write(List<Stmt> stmts) {
    List<Stmt> out = new ArrayList<>();
    var run = new RunRecorder(this, out);
    for (Stmt stmt : stmts) {
      if (!run.takes(stmt)) {
        run.finish();
        write(stmt, out);
        run = new RunRecorder(this, out);
      }
    }
    run.finish();
    return out;
  }

  private void write(Stmt stmt, List<Stmt> out) {
    if (stmt instanceof Stmt.Declare declare) {
      refuseComparingCollection(declare.local(), declare.value());
    } else if (stmt instanceof Stmt.Assign assign) {
      refuseComparingCollection(assign.local(), assign.value());
    } else if (stmt instanceof Stmt.Store store) {
      refuseUntracked(store.array(), store.value(), store.origin());
    } else if (stmt instanceof Stmt.SetField set && set.target() != null) {
      refuseUntracked(set.target(), set.value(), set.origin());
    }
    var values = new ValueRecorder(this, out);
    if (stmt instanceof Stmt.Declare declare && isActiveReal(declare.local())) {
      declare(declare.local(), values.terms.track(declare.value()), out);
    } else if (stmt instanceof Stmt.Assign assign && isActiveReal(assign.local())) {
      assign(assign.local(), values.terms.track(assign.value()), out);
    } else if (stmt instanceof Stmt.If branch) {
      boolean onlyGuards = throwsAtOnce(branch.whenTrue()) || throwsAtOnce(branch.whenFalse());
      Expr condition =
          onlyGuards
              ? values.withoutBranching(branch.condition())
              : values.stored(branch.condition());
      out.add(new Stmt.If(condition, write(branch.whenTrue()), write(branch.whenFalse())));
    } else if (stmt instanceof Stmt.Loop loop) {
      out.add(loop(loop));
    } else if (stmt instanceof Stmt.Evaluate evaluate) {
      Expr result = values.stored(evaluate.call());
      if (result instanceof Expr.Call call) {
        out.add(new Stmt.Evaluate(call));
      }
    } else if (stmt instanceof Stmt.Throw thrown
        && thrown.exception() instanceof Expr.Call creation) {
      out.add(new Stmt.Throw(Exprs.withOperands(creation, values::observed)));
    } else if (stmt instanceof Stmt.Yield rows) {
      out.addAll(Stmts.forEachReal(values.stored(rows.value()), this::row));
    } else if (stmt instanceof Stmt.Unsupported unsupported) {
      recorder.findings.add(Mistake.UNSUPPORTED, unsupported.origin(), unsupported.what());
    } else {
      Iterator<Expr> stored = values.stored(Stmts.expressions(stmt)).iterator();
      out.add(Stmts.withBodies(Stmts.withExpressions(stmt, old -> stored.next()), this::write));
    }
  }

  /** A handle in what counts as data would be read as a number. */
  private void refuseUntracked(Expr container, Expr value, Origin origin) {
    if (activity.isActive(value) && !activity.isActive(container)) {
      recorder.findings.add(
          Mistake.UNSUPPORTED,
          origin,
          "Storing variables in an object of the model's class, or in one that no local holds,");
    }
  }

  /** Behind an interface, a set or a priority queue would compare handles in place of values. */
  private void refuseComparingCollection(Local local, Expr value) {
    if (value instanceof Expr.Call call
        && Containers.createsComparing(call.method())
        && activity.isActive(local)) {
      recorder.findings.add(
          Mistake.UNSUPPORTED,
          call.origin(),
          "Keeping variables in a " + call.method().owner().simpleName());
    }
  }

  void declare(Local local, TermRecorder.Tracked value, List<Stmt> out) {
    out.add(new Stmt.Declare(local, value.value()));
    out.add(new Stmt.Declare(nodeOf(local), value.node()));
  }

  void assign(Local local, TermRecorder.Tracked value, List<Stmt> out) {
    out.add(new Stmt.Assign(local, value.value()));
    out.add(new Stmt.Assign(nodeOf(local), value.node()));
  }

  /** Whether a local is never assigned, and is read in one place. */
  boolean isReadOnce(Local local) {
    return mentions.getOrDefault(local, 0) == 1;
  }

  boolean isActiveReal(Local local) {
    return local.type().isReal() && activity.isActive(local);
  }

  private static boolean throwsAtOnce(List<Stmt> stmts) {
    return stmts.size() == 1 && stmts.get(0) instanceof Stmt.Throw;
  }

  private Stmt loop(Stmt.Loop loop) {
    List<Stmt> body = new ArrayList<>();
    Expr condition = new ValueRecorder(this, body).stored(loop.condition());
    if (!body.isEmpty()) {
      body.add(new Stmt.If(Exprs.not(condition), List.of(new Stmt.Break(loop.label())), List.of()));
      condition = Exprs.TRUE;
    }
    body.addAll(write(loop.body()));
    return new Stmt.Loop(loop.label(), condition, body, loop.update());
  }

  private List<Stmt> row(Expr handle) {
    Shape.Demand demand = recorder.conditions.onRows().orElse(null);
    if (demand == null) {
      return List.of(Spi.run(tape, "row", handle));
    }
    Local row = new Local("row", Primitive.DOUBLE);
    return List.of(
        new Stmt.Declare(row, handle),
        require(demand, row, "its value"),
        Spi.run(tape, "row", row));
  }

  /** States a condition of convexity on a handle. */
  Stmt require(Shape.Demand demand, Expr handle, String what) {
    Expr text = new Expr.Text(what);
    Expr value = Spi.call(Primitive.DOUBLE, tape, "value", handle);
    return switch (demand) {
      case NON_NEGATIVE -> Spi.run(tape, "requireNonNegative", value, text);
      case NON_POSITIVE ->
          Spi.run(tape, "requireNonNegative", Exprs.negate(value), new Expr.Text("minus " + what));
      case CONVEX_QUADRATIC ->
          Spi.run(tape, "requireConvexQuadratic", handle, Exprs.integer(1), text);
      case CONCAVE_QUADRATIC ->
          Spi.run(tape, "requireConvexQuadratic", handle, Exprs.integer(-1), text);
    };
  }
}
