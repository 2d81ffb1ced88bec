package dev.karush.processor.analyze;

import dev.karush.processor.analyze.Interpretation.Context;
import dev.karush.processor.analyze.Interpretation.Summary;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows the statements of one run of one function along all its paths. The state is a term for
 * each local, or null where control cannot reach.
 */
final class Frame {
  private final Heap heap;
  private final Trace trace;
  private final Terms terms = new Terms();
  private final Expressions expressions;
  private final Map<Label, Map<Local, Term>> breaks = new HashMap<>();
  private final Map<Label, Map<Local, Term>> continues = new HashMap<>();

  /** Kept between entries to a loop, or nested loops would cost a power of their depth. */
  private final IdentityHashMap<Stmt.Loop, Map<Local, Value>> loopValues = new IdentityHashMap<>();

  private @Nullable Value result;
  private Origin home = Origin.NONE;
  private boolean unread;

  Frame(Interpretation run, Context context) {
    heap = run.heap();
    trace = run.trace();
    expressions = new Expressions(run, context, terms);
  }

  /** Runs a function. {@code twins} is empty, or names the first argument that equals each. */
  Summary run(Function function, List<Value> arguments, List<Integer> twins) {
    trace.enter(function);
    home = function.origin();
    Map<Local, Term> locals = new LinkedHashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      String identity = "argument " + (twins.isEmpty() ? i : twins.get(i));
      locals.put(function.parameters().get(i), terms.pure(identity, List.of(), arguments.get(i)));
    }
    run(function.body(), locals);
    return new Summary(result == null ? Value.ZERO : result, expressions.hasWritten(), unread);
  }

  private @Nullable Map<Local, Term> run(List<Stmt> stmts, Map<Local, Term> entry) {
    Map<Local, Term> locals = entry;
    for (int i = 0; i < stmts.size() && locals != null; i++) {
      List<Stmt> rest = stmts.subList(i + 1, stmts.size());
      if (stmts.get(i) instanceof Stmt.If branch && returnsEither(branch, rest, locals)) {
        return null;
      }
      locals = run(stmts.get(i), locals);
    }
    return locals;
  }

  private @Nullable Map<Local, Term> run(Stmt stmt, Map<Local, Term> locals) {
    if (stmt instanceof Stmt.Declare s) {
      locals.put(s.local(), expressions.evaluate(s.value(), locals));
    } else if (stmt instanceof Stmt.Assign s) {
      locals.put(s.local(), expressions.evaluate(s.value(), locals));
    } else if (stmt instanceof Stmt.Store s) {
      Value array = value(s.array(), locals);
      value(s.index(), locals);
      trace.write(array, s.origin());
      expressions.store(array, Heap.ELEMENTS, value(s.value(), locals));
    } else if (stmt instanceof Stmt.SetField s) {
      setField(s, locals);
    } else if (stmt instanceof Stmt.Evaluate s) {
      value(s.call(), locals);
    } else if (stmt instanceof Stmt.Yield s) {
      Value rows = value(s.value(), locals);
      trace.row((s.value().type() instanceof Type.Array ? heap.element(rows) : rows).scalar());
    } else if (stmt instanceof Stmt.Unsupported) {
      unread = true;
    } else if (stmt instanceof Stmt.If s) {
      return branch(s, locals);
    } else if (stmt instanceof Stmt.Loop s) {
      return loop(s, locals);
    } else if (stmt instanceof Stmt.Block s) {
      return merge(run(s.body(), locals), breaks.remove(s.label()));
    } else {
      leave(stmt, locals);
      return null;
    }
    return locals;
  }

  private Value value(Expr expr, Map<Local, Term> locals) {
    return expressions.evaluate(expr, locals).value();
  }

  private void setField(Stmt.SetField stmt, Map<Local, Term> locals) {
    Value target = stmt.target() == null ? heap.statics() : value(stmt.target(), locals);
    if (!target.outside().isEmpty()) {
      trace.writeField(stmt.field().name(), stmt.origin());
    }
    expressions.store(target, stmt.field().name(), value(stmt.value(), locals));
  }

  private void leave(Stmt stmt, Map<Local, Term> locals) {
    if (stmt instanceof Stmt.Break s) {
      breaks.merge(s.label(), locals, this::merge);
    } else if (stmt instanceof Stmt.Continue s) {
      continues.merge(s.label(), locals, this::merge);
    } else if (stmt instanceof Stmt.Return s && s.value() != null) {
      giveBack(value(s.value(), locals));
    }
  }

  private void giveBack(Value value) {
    result = result == null ? value : result.join(value);
  }

  /** Reads {@code if (c) return a; return b;} as a {@code ?:}, whose arms may join up. */
  private boolean returnsEither(Stmt.If branch, List<Stmt> rest, Map<Local, Term> locals) {
    Expr first = returned(branch.whenTrue());
    Expr second = returned(branch.whenFalse().isEmpty() ? rest : branch.whenFalse());
    if (first == null || second == null) {
      return false;
    }
    giveBack(expressions.choose(branch.condition(), first, second, place(branch), locals).value());
    return true;
  }

  private static @Nullable Expr returned(List<Stmt> stmts) {
    return stmts.size() == 1 && stmts.get(0) instanceof Stmt.Return exit ? exit.value() : null;
  }

  private Origin place(Stmt stmt) {
    return Origins.of(Stmts.expressions(stmt).get(0), home);
  }

  private @Nullable Map<Local, Term> branch(Stmt.If branch, Map<Local, Term> locals) {
    Term test = expressions.evaluate(branch.condition(), locals);
    int epoch = terms.epoch();
    Map<Local, Term> first = run(branch.whenTrue(), new LinkedHashMap<>(locals));
    Map<Local, Term> second = run(branch.whenFalse(), locals);
    if (test.scalar().variables().isEmpty()
        || onlyThrows(branch.whenTrue())
        || onlyThrows(branch.whenFalse())) {
      return merge(first, second);
    }
    boolean plain = terms.epoch() == epoch && !leaves(Stmts.children(branch));
    if (!plain || first == null || second == null) {
      trace.branch(test.scalar(), place(branch), false);
      return merge(first, second);
    }
    trace.branch(test.scalar(), place(branch), true);
    first.keySet().retainAll(second.keySet());
    for (Map.Entry<Local, Term> entry : first.entrySet()) {
      Term other = second.get(entry.getKey());
      if (other != null && !other.equals(entry.getValue())) {
        entry.setValue(expressions.decide(test, entry.getValue(), other, place(branch)));
      }
    }
    return first;
  }

  private static boolean onlyThrows(List<Stmt> stmts) {
    return !Stmts.completes(stmts) && !leaves(stmts);
  }

  /** Whether the statements may jump, or add a row. */
  private static boolean leaves(List<Stmt> stmts) {
    return Stmts.contains(
        stmts,
        stmt ->
            stmt instanceof Stmt.Break
                || stmt instanceof Stmt.Continue
                || stmt instanceof Stmt.Return
                || stmt instanceof Stmt.Yield);
  }

  private @Nullable Map<Local, Term> loop(Stmt.Loop loop, Map<Local, Term> entry) {
    Map<Local, Value> carried = loopValues.computeIfAbsent(loop, unused -> new LinkedHashMap<>());
    for (Local local : Stmts.carried(List.of(loop))) {
      Optional.ofNullable(entry.get(local))
          .ifPresent(term -> carried.merge(local, term.value(), Value::widen));
    }
    List<Stmt> body = withoutSkip(loop);
    while (true) {
      Map<Local, Term> head = new LinkedHashMap<>(entry);
      Term.Merge meeting = terms.meeting();
      carried.forEach((local, value) -> head.put(local, terms.merge(meeting, value, List.of())));
      terms.forgetReads();
      trace.branch(value(loop.condition(), head).scalar(), place(loop), false);
      Map<Local, Term> end = run(body, new LinkedHashMap<>(head));
      end = merge(end, continues.remove(loop.label()));
      end = end == null ? null : run(List.copyOf(loop.update()), end);
      Map<Local, Term> broken = breaks.remove(loop.label());
      if (end == null || !widen(carried, end)) {
        close(carried, head, end == null ? List.of(entry) : List.of(entry, end));
        return merge(loop.condition().equals(Exprs.TRUE) ? null : head, broken);
      }
    }
  }

  /** Reads {@code if (c) continue; rest} as {@code if (c) {} else rest}, whose arms may join up. */
  private static List<Stmt> withoutSkip(Stmt.Loop loop) {
    List<Stmt> body = loop.body();
    for (int i = 0; i < body.size(); i++) {
      if (body.get(i) instanceof Stmt.If skip
          && skip.whenTrue().equals(List.of(new Stmt.Continue(loop.label())))) {
        List<Stmt> rest = Stmts.concat(skip.whenFalse(), body.subList(i + 1, body.size()));
        return Stmts.concat(
            body.subList(0, i), List.of(new Stmt.If(skip.condition(), List.of(), rest)));
      }
    }
    return body;
  }

  private static boolean widen(Map<Local, Value> carried, Map<Local, Term> end) {
    Map<Local, Value> before = new HashMap<>(carried);
    end.forEach(
        (local, term) -> carried.computeIfPresent(local, (key, old) -> old.widen(term.value())));
    return !carried.equals(before);
  }

  private static void close(
      Map<Local, Value> carried, Map<Local, Term> head, List<Map<Local, Term>> sources) {
    head.forEach(
        (local, merge) -> {
          if (carried.containsKey(local)) {
            List<Term> inputs = new ArrayList<>();
            sources.forEach(
                source -> Optional.ofNullable(source.get(local)).ifPresent(inputs::add));
            merge.close(inputs);
          }
        });
  }

  private @Nullable Map<Local, Term> merge(
      @Nullable Map<Local, Term> first, @Nullable Map<Local, Term> second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    Map<Local, Term> both = new LinkedHashMap<>();
    first.forEach(
        (local, term) -> {
          Term other = second.get(local);
          if (other != null) {
            both.put(local, term.equals(other) ? term : terms.either(term, other));
          }
        });
    return both;
  }
}
