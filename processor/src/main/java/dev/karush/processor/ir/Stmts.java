package dev.karush.processor.ir;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Takes apart statements. */
public final class Stmts {
  private Stmts() {}

  /** The expressions that a statement itself evaluates, without those of its inner statements. */
  public static List<Expr> expressions(Stmt stmt) {
    List<Expr> found = new ArrayList<>();
    withExpressions(
        stmt,
        expr -> {
          found.add(expr);
          return expr;
        });
    return found;
  }

  /** A statement with its own expressions replaced, in the order of evaluation. */
  public static Stmt withExpressions(Stmt stmt, UnaryOperator<Expr> map) {
    if (stmt instanceof Stmt.Declare s) {
      return new Stmt.Declare(s.local(), map.apply(s.value()));
    } else if (stmt instanceof Stmt.Assign s) {
      return new Stmt.Assign(s.local(), map.apply(s.value()));
    } else if (stmt instanceof Stmt.Store s) {
      return new Stmt.Store(
          map.apply(s.array()), map.apply(s.index()), map.apply(s.value()), s.origin());
    } else if (stmt instanceof Stmt.SetField s) {
      return new Stmt.SetField(
          s.field(),
          s.target() == null ? null : map.apply(s.target()),
          map.apply(s.value()),
          s.origin());
    } else if (stmt instanceof Stmt.Evaluate s) {
      return new Stmt.Evaluate((Expr.Call) map.apply(s.call()));
    } else if (stmt instanceof Stmt.If s) {
      return new Stmt.If(map.apply(s.condition()), s.whenTrue(), s.whenFalse());
    } else if (stmt instanceof Stmt.Loop s) {
      return new Stmt.Loop(s.label(), map.apply(s.condition()), s.body(), s.update());
    } else if (stmt instanceof Stmt.Return s && s.value() != null) {
      return new Stmt.Return(map.apply(s.value()));
    } else if (stmt instanceof Stmt.Throw s) {
      return new Stmt.Throw(map.apply(s.exception()));
    } else if (stmt instanceof Stmt.Yield s) {
      return new Stmt.Yield(map.apply(s.value()), s.origin());
    }
    return stmt;
  }

  /** A statement with each of its branches or its body replaced. A loop's update stays. */
  public static Stmt withBodies(Stmt stmt, UnaryOperator<List<Stmt>> map) {
    if (stmt instanceof Stmt.If s) {
      return new Stmt.If(s.condition(), map.apply(s.whenTrue()), map.apply(s.whenFalse()));
    } else if (stmt instanceof Stmt.Loop s) {
      return new Stmt.Loop(s.label(), s.condition(), map.apply(s.body()), s.update());
    } else if (stmt instanceof Stmt.Block s) {
      return new Stmt.Block(s.label(), map.apply(s.body()));
    }
    return stmt;
  }

  /** The statements directly inside one, a loop's update included. */
  public static List<Stmt> children(Stmt stmt) {
    if (stmt instanceof Stmt.If s) {
      return concat(s.whenTrue(), s.whenFalse());
    } else if (stmt instanceof Stmt.Loop s) {
      return concat(s.body(), s.update());
    }
    return stmt instanceof Stmt.Block s ? s.body() : List.of();
  }

  public static List<Stmt> concat(List<? extends Stmt> first, List<? extends Stmt> second) {
    List<Stmt> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** Visits statements and all those within them. */
  public static void forEach(List<Stmt> stmts, Consumer<Stmt> visitor) {
    for (Stmt stmt : stmts) {
      visitor.accept(stmt);
      forEach(children(stmt), visitor);
    }
  }

  /** Visits every expression, at any depth. */
  public static void forEachExpr(List<Stmt> stmts, Consumer<Expr> visitor) {
    forEach(stmts, stmt -> expressions(stmt).forEach(expr -> Exprs.forEach(expr, visitor)));
  }

  /** Whether a statement at any depth passes a test. */
  public static boolean contains(List<Stmt> stmts, Predicate<Stmt> test) {
    for (Stmt stmt : stmts) {
      if (test.test(stmt) || contains(children(stmt), test)) {
        return true;
      }
    }
    return false;
  }

  public static boolean breaks(List<Stmt> stmts, Label label) {
    return contains(stmts, new Stmt.Break(label)::equals);
  }

  /** Whether control can reach the end of the statements, by Java's own rule. */
  public static boolean completes(List<Stmt> stmts) {
    return stmts.stream().allMatch(Stmts::completes);
  }

  /** Whether control can reach the statement that follows. */
  public static boolean completes(Stmt stmt) {
    if (stmt instanceof Stmt.If s) {
      return completes(s.whenTrue()) || completes(s.whenFalse());
    } else if (stmt instanceof Stmt.Loop s) {
      return !s.condition().equals(Exprs.TRUE) || breaks(s.body(), s.label());
    } else if (stmt instanceof Stmt.Block s) {
      return breaks(s.body(), s.label()) || completes(s.body());
    }
    return !(stmt instanceof Stmt.Break
        || stmt instanceof Stmt.Continue
        || stmt instanceof Stmt.Return
        || stmt instanceof Stmt.Throw);
  }

  /** The locals that the statements change but do not declare, in order of appearance. */
  public static Set<Local> carried(List<Stmt> stmts) {
    Set<Local> assigned = new LinkedHashSet<>();
    forEach(
        stmts,
        stmt -> {
          if (stmt instanceof Stmt.Assign assign) {
            assigned.add(assign.local());
          }
        });
    assigned.removeAll(declared(stmts));
    return assigned;
  }

  /** A loop that counts a new local from {@code from} up to, but not including, {@code to}. */
  public static List<Stmt> counted(
      Label label, Local counter, Expr from, Expr to, List<Stmt> body) {
    Stmt.Assign step =
        new Stmt.Assign(counter, Exprs.plus(counter, new Expr.Whole(1, counter.type())));
    return List.of(
        new Stmt.Declare(counter, from),
        new Stmt.Loop(label, Exprs.binary(Operator.LESS, counter, to), body, List.of(step)));
  }

  /** The value itself if it is a local or a literal, and otherwise a new local that holds it. */
  public static Expr atom(String name, Expr value, Consumer<Stmt> out) {
    if (Exprs.isAtom(value)) {
      return value;
    }
    Local local = new Local(name, value.type());
    out.accept(new Stmt.Declare(local, value));
    return local;
  }

  /** Runs statements for a {@code double}, or for each element of a {@code double[]}. */
  public static List<Stmt> forEachReal(
      Expr reals, java.util.function.Function<Expr, List<Stmt>> action) {
    if (reals.type().isReal()) {
      return action.apply(reals);
    }
    List<Stmt> stmts = new ArrayList<>();
    Expr all = atom("all", reals, stmts::add);
    Local i = new Local("i", Type.Primitive.INT);
    stmts.addAll(
        counted(
            new Label("loop"),
            i,
            Exprs.integer(0),
            new Expr.Length(all),
            action.apply(new Expr.Index(all, i))));
    return stmts;
  }

  /** The locals that are declared at any depth. */
  public static Set<Local> declared(List<Stmt> stmts) {
    Set<Local> declared = new HashSet<>();
    forEach(
        stmts,
        stmt -> {
          if (stmt instanceof Stmt.Declare declare) {
            declared.add(declare.local());
          }
        });
    return declared;
  }

  /** Whether the statements read or change a local. */
  public static boolean mentions(List<Stmt> stmts, Local local) {
    return contains(
        stmts,
        stmt ->
            (stmt instanceof Stmt.Assign assign && assign.local().equals(local))
                || expressions(stmt).stream()
                    .anyMatch(expr -> Exprs.contains(expr, local::equals)));
  }

  /** Replaces locals by variables that are declared elsewhere. */
  public static List<Stmt> rename(List<Stmt> stmts, Map<Local, Local> names) {
    return stmts.stream().map(stmt -> rename(stmt, names)).toList();
  }

  private static Stmt rename(Stmt original, Map<Local, Local> names) {
    Stmt stmt =
        withBodies(
            withExpressions(original, expr -> rename(expr, names)), inner -> rename(inner, names));
    if (stmt instanceof Stmt.Declare declare && names.containsKey(declare.local())) {
      return new Stmt.Assign(names.get(declare.local()), declare.value());
    } else if (stmt instanceof Stmt.Assign assign) {
      return new Stmt.Assign(names.getOrDefault(assign.local(), assign.local()), assign.value());
    } else if (stmt instanceof Stmt.Loop loop) {
      return new Stmt.Loop(
          loop.label(),
          loop.condition(),
          loop.body(),
          loop.update().stream().map(step -> (Stmt.Assign) rename(step, names)).toList());
    }
    return stmt;
  }

  private static Expr rename(Expr expr, Map<Local, Local> names) {
    return expr instanceof Local local
        ? names.getOrDefault(local, local)
        : Exprs.withOperands(expr, operand -> rename(operand, names));
  }
}
