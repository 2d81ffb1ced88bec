package dev.karush.processor.derive.kernel;

import dev.karush.processor.derive.graph.Node;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Runs loops and labelled blocks. Their bodies are run once, so each local that they change must be
 * data, a sum, or set anew before it is read.
 */
final class Regions {
  private static final int LONGEST_UNROLLED = 4;

  private final Activation frame;
  private final Trace trace;
  private final Map<Label, Optional<Value.Rows>> pendingAtEntry = new HashMap<>();

  Regions(Activation frame) {
    this.frame = frame;
    trace = frame.trace;
  }

  void run(Stmt region) {
    if (region instanceof Stmt.Loop loop && isShort(loop)) {
      while (frame.data(loop.condition()).equals(Exprs.TRUE)) {
        NotAKernel.unless(frame.run(Stmts.children(loop)), "a loop that only throws");
      }
      return;
    }
    trace.requireUnguarded("a loop");
    List<Local> opened = openSums(region);
    List<Local> homes = new ArrayList<>();
    List<Local> lost = new ArrayList<>();
    Set<Local> changedInBody =
        Stmts.carried(region instanceof Stmt.Loop loop ? loop.body() : List.of(region));
    for (Local local : Stmts.carried(List.of(region))) {
      Value value = frame.read(local);
      if (value instanceof Value.Data data && !frame.activity.isActive(local)) {
        if (!(data.expr() instanceof Local existing && trace.isChanging(existing))) {
          Local home = trace.variable(local.name(), local.type(), data.expr());
          trace.setChanging(home, changedInBody.contains(local));
          frame.bindHome(local, home);
          homes.add(home);
        }
      } else if (!(value instanceof Value.Open)) {
        lost.add(local);
      }
    }
    lost.forEach(local -> frame.bind(local, new Value.Unknown()));
    body(region);
    lost.forEach(local -> frame.bind(local, new Value.Unknown()));
    homes.forEach(home -> trace.setChanging(home, false));
    closeSums(opened);
  }

  private void body(Stmt region) {
    int graphSize = trace.graph.size();
    Label label = region instanceof Stmt.Loop loop ? loop.label() : ((Stmt.Block) region).label();
    pendingAtEntry.put(label, Optional.ofNullable(trace.pending));
    List<Stmt> shell = new ArrayList<>();
    List<Step> steps =
        trace.nested(
            true,
            () -> {
              boolean completes;
              if (region instanceof Stmt.Loop loop) {
                Expr condition = frame.data(loop.condition());
                if (!trace.steps().isEmpty()) {
                  trace.jumps = true;
                  trace.add(
                      new Stmt.If(Exprs.not(condition), List.of(new Stmt.Break(label)), List.of()));
                  condition = Exprs.TRUE;
                }
                completes = frame.run(loop.body());
                shell.add(
                    new Stmt.Loop(
                        label,
                        condition,
                        List.of(),
                        loop.update().stream().map(this::step).toList()));
              } else {
                completes = frame.run(((Stmt.Block) region).body());
                shell.add(new Stmt.Block(label, List.of()));
              }
              NotAKernel.unless(
                  !completes || isAsAtEntry(label), "a result array that outlives a loop");
            });
    trace.pending = Objects.requireNonNull(pendingAtEntry.get(label)).orElse(null);
    trace.add(new Step.Region(shell.get(0), steps, graphSize));
  }

  private Stmt.Assign step(Stmt.Assign update) {
    NotAKernel.unless(
        frame.data(update.local()) instanceof Local, "a counter that depends on variables");
    return new Stmt.Assign((Local) frame.data(update.local()), frame.data(update.value()));
  }

  void leave(Stmt.Break jump) {
    trace.requireUnguarded("a jump");
    NotAKernel.unless(isAsAtEntry(jump.label()), "a jump that leaves a result array behind");
    trace.jumps = true;
    trace.add(jump);
  }

  private boolean isAsAtEntry(Label label) {
    return Optional.ofNullable(trace.pending).equals(pendingAtEntry.get(label));
  }

  private boolean isShort(Stmt.Loop loop) {
    if (frame.execution.attempt != Execution.Attempt.SHORT_LOOPS_UNROLLED
        || !(loop.condition() instanceof Expr.Binary test)
        || !(test.left() instanceof Local counter)
        || Exprs.hasCall(test)
        || Stmts.breaks(loop.body(), loop.label())
        || !loop.update()
            .equals(List.of(new Stmt.Assign(counter, Exprs.plus(counter, Exprs.integer(1)))))
        || Exprs.contains(test, Stmts.carried(loop.body())::contains)
        || (test.operator() != Operator.LESS && test.operator() != Operator.AT_MOST)) {
      return false;
    }
    OptionalInt from = Exprs.intValue(frame.data(counter));
    OptionalInt to = Exprs.intValue(frame.data(test.right()));
    return from.isPresent()
        && to.isPresent()
        && (long) to.getAsInt() - from.getAsInt() <= LONGEST_UNROLLED;
  }

  /** Starts a sum for each active real that a statement only adds to, and returns those locals. */
  List<Local> openSums(Stmt stmt) {
    List<Local> opened = new ArrayList<>();
    for (Local local : Stmts.carried(List.of(stmt))) {
      Value first = frame.read(local);
      if (local.type().isReal()
          && (first instanceof Value.Term
              || (first instanceof Value.Data && frame.activity.isActive(local)))
          && !Stmts.contains(
              List.of(stmt),
              inner ->
                  inner instanceof Stmt.Assign assign
                      && assign.local().equals(local)
                      && !addsTo(local, assign.value()))) {
        var sum = new Sum(new Local(local.name(), local.type()), trace.scope(), trace.region());
        trace.add(new Step.Open(sum));
        if (!first.equals(new Value.Data(new Expr.Real(0)))) {
          trace.addTo(sum, trace.node(first));
        }
        frame.bind(local, new Value.Open(sum));
        opened.add(local);
      }
    }
    return opened;
  }

  void closeSums(List<Local> opened) {
    for (Local local : opened) {
      Sum sum = ((Value.Open) frame.read(local)).sum();
      Node leaf = trace.graph.leaf(sum.value);
      trace.sums.put(leaf, sum);
      frame.bind(local, new Value.Term(leaf));
    }
  }

  /** Whether a value is {@code self} plus or minus what does not mention it. */
  static boolean addsTo(Expr self, Expr value) {
    if (!(value instanceof Expr.Binary sum)
        || (sum.operator() != Operator.PLUS && sum.operator() != Operator.MINUS)) {
      return value.equals(self);
    }
    return Exprs.contains(sum.right(), self::equals)
        ? sum.operator() == Operator.PLUS
            && !Exprs.contains(sum.left(), self::equals)
            && addsTo(self, sum.right())
        : addsTo(self, sum.left());
  }
}
