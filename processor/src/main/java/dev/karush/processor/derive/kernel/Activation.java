package dev.karush.processor.derive.kernel;

import dev.karush.processor.analyze.Activity;
import dev.karush.processor.derive.graph.Node;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs the statements of one call symbolically. */
final class Activation {
  private static final int LARGEST_SMALL_ARRAY = 16;

  final Execution execution;
  final Activity activity;
  final Trace trace;
  private final Regions regions;
  private Map<Local, Value> bindings = new HashMap<>();

  Activation(Execution execution, Activity activity) {
    this.execution = execution;
    this.activity = activity;
    trace = execution.trace;
    regions = new Regions(this);
  }

  void bind(Local local, Value value) {
    bindings.put(local, trace.kept(local.name(), value));
  }

  /** Binds a local to one of the generated code that changes with it. */
  void bindHome(Local local, Local home) {
    bindings.put(local, new Value.Data(home));
  }

  Value read(Local local) {
    return bindings.getOrDefault(local, new Value.Unknown());
  }

  Value evaluate(Expr expr) {
    return new Evaluation(this, Map.of()).of(expr);
  }

  Expr data(Expr expr) {
    return Evaluation.data(evaluate(expr));
  }

  /** Returns whether control reaches the end. */
  boolean run(List<Stmt> stmts) {
    for (Stmt stmt : stmts) {
      if (!run(stmt)) {
        return false;
      }
    }
    return true;
  }

  private boolean run(Stmt stmt) {
    if (stmt instanceof Stmt.Declare declare) {
      bind(declare.local(), valueFor(declare.local(), declare.value()));
    } else if (stmt instanceof Stmt.Assign assign) {
      assign(assign.local(), assign.value());
    } else if (stmt instanceof Stmt.Store store) {
      store(store);
    } else if (stmt instanceof Stmt.SetField set
        && set.target() != null
        && evaluate(set.target()) instanceof Value.Members object) {
      changeable(object)
          .fields
          .put(set.field(), trace.kept(set.field().name(), evaluate(set.value())));
    } else if (stmt instanceof Stmt.Evaluate call) {
      if (evaluate(call.call()) instanceof Value.Data data
          && data.expr() instanceof Expr.Call made) {
        addEffect(new Stmt.Evaluate(made));
      }
    } else if (stmt instanceof Stmt.If branch) {
      return branch(branch);
    } else if (stmt instanceof Stmt.Loop || stmt instanceof Stmt.Block) {
      regions.run(stmt);
    } else if (stmt instanceof Stmt.Break jump) {
      regions.leave(jump);
    } else if (stmt instanceof Stmt.Throw) {
      trace.requireUnguarded("a throw");
      trace.addToLayout(Stmts.withExpressions(stmt, this::data));
    } else if (stmt instanceof Stmt.Yield rows) {
      appendRows(rows.value());
    } else {
      throw new NotAKernel("a statement that has no kernel form");
    }
    return !(stmt instanceof Stmt.Break || stmt instanceof Stmt.Throw);
  }

  private void addEffect(Stmt stmt) {
    trace.requireUnguarded("a change of data");
    trace.add(stmt);
  }

  /** An array that will hold variables is not made in the generated code. */
  private Value valueFor(Local local, Expr expr) {
    if (activity.isActive(local) && expr instanceof Expr.ArrayOf list) {
      return new Evaluation(this, Map.of()).apart(list);
    }
    return activity.isActive(local) && expr instanceof Expr.NewArray array
        ? activeArray(array)
        : evaluate(expr);
  }

  private Value activeArray(Expr.NewArray array) {
    NotAKernel.unless(array.type().equals(Type.VECTOR), "a scratch matrix");
    Expr length = data(array.dimensions().get(0));
    int size = Exprs.intValue(length).orElse(-1);
    if (size < 0
        || size > LARGEST_SMALL_ARRAY
        || execution.attempt == Execution.Attempt.ARRAYS_AS_ROWS) {
      return execution.rows.allocate(length);
    }
    var small = new Value.Members(array.type(), trace.scope());
    small.elements.addAll(Collections.nCopies(size, new Value.Data(new Expr.Real(0))));
    return small;
  }

  private void assign(Local local, Expr value) {
    Value before = read(local);
    if (before instanceof Value.Open open) {
      accumulate(open.sum(), local, open.sum().value, value);
    } else if (before instanceof Value.Data data
        && data.expr() instanceof Local home
        && trace.isChanging(home)) {
      addEffect(new Stmt.Assign(home, data(value)));
    } else {
      bind(local, valueFor(local, value));
    }
  }

  /**
   * Runs {@code self = self + ...}, where {@code current} is what it holds in the generated code.
   */
  private void accumulate(Step.Target target, Expr self, Expr current, Expr value) {
    Node before = trace.graph.data(current);
    Node after = trace.node(new Evaluation(this, Map.of(self, new Value.Term(before))).of(value));
    trace.addTo(
        target, trace.guard == null ? after : trace.graph.select(trace.guard, after, before));
  }

  private void store(Stmt.Store store) {
    Value array = trace.kept("array", evaluate(store.array()));
    Expr index = trace.stable("index", data(store.index()));
    if (array instanceof Value.Rows rows) {
      Step.Row row = execution.rows.row(rows, index);
      Expr self = new Expr.Index(store.array(), store.index());
      if (Regions.addsTo(self, store.value())) {
        accumulate(row, self, execution.rows.current(row), store.value());
      } else {
        execution.rows.overwrite(row, trace.node(evaluate(store.value())));
      }
    } else if (array instanceof Value.Members small) {
      changeable(small)
          .elements
          .set(
              Evaluation.constantIndex(small, index),
              trace.kept("element", evaluate(store.value())));
    } else {
      addEffect(new Stmt.Store(Evaluation.data(array), index, data(store.value()), store.origin()));
    }
  }

  private Value.Members changeable(Value.Members object) {
    NotAKernel.unless(object.scope == trace.scope(), "an object that changes in a loop or branch");
    return object;
  }

  private void appendRows(Expr expr) {
    var evaluation = new Evaluation(this, Map.of());
    if (expr.type().isReal()) {
      execution.rows.append(List.of(evaluate(expr)));
    } else if (expr instanceof Expr.Call call) {
      evaluation.inline(call, evaluation.operands(call), true);
    } else {
      Value array = expr instanceof Expr.ArrayOf list ? evaluation.apart(list) : evaluate(expr);
      if (array instanceof Value.Rows rows) {
        execution.rows.finish(rows);
      } else if (array instanceof Value.Members small) {
        execution.rows.append(small.elements);
      } else {
        NotAKernel.unless(
            array.equals(new Value.Data(new Expr.NewArray(Type.VECTOR, List.of(Exprs.integer(0))))),
            "rows from elsewhere");
      }
    }
  }

  private boolean branch(Stmt.If branch) {
    Value condition = evaluate(branch.condition());
    boolean trueEnds = !Stmts.completes(branch.whenTrue());
    if (condition instanceof Value.Data data && data.expr() instanceof Expr.Truth truth) {
      return run(truth.value() ? branch.whenTrue() : branch.whenFalse());
    } else if (trueEnds || !Stmts.completes(branch.whenFalse())) {
      // One side never comes back, so the other simply goes on.
      Expr test = Evaluation.data(condition);
      Value.Rows pending = trace.pending;
      List<Step> leaving =
          trace.nested(
              false, () -> side(trueEnds ? branch.whenTrue() : branch.whenFalse(), Set.of()));
      trace.pending = pending;
      trace.add(new Step.Branch(trueEnds ? test : Exprs.not(test), leaving, List.of()));
      return run(trueEnds ? branch.whenFalse() : branch.whenTrue());
    }
    Value kept = trace.kept("holds", condition);
    List<Local> opened =
        Stmts.contains(List.of(branch), Stmt.Loop.class::isInstance)
            ? regions.openSums(branch)
            : List.of();
    Set<Local> changed = Stmts.carried(List.of(branch));
    Iterator<Value> joined =
        Branches.run(
                trace,
                kept,
                () -> side(branch.whenTrue(), changed),
                () -> side(branch.whenFalse(), changed))
            .iterator();
    changed.forEach(local -> bindings.put(local, joined.next()));
    regions.closeSums(opened);
    return true;
  }

  /** Runs one side of a branch, and returns what it leaves in some locals. */
  private List<Value> side(List<Stmt> stmts, Set<Local> changed) {
    Map<Local, Value> before = bindings;
    bindings = new HashMap<>(before);
    run(stmts);
    List<Value> after = changed.stream().map(this::read).toList();
    bindings = before;
    return after;
  }
}
