package dev.karush.processor.analyze;

import dev.karush.processor.ir.Containers;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Which locals of one function may depend on variables, given which of its parameters do. A
 * reference is active if anything reachable from it may be. The order of statements is ignored.
 */
public final class Activity {
  private final Activities all;
  private final Set<Local> active = new HashSet<>();
  private final Set<Local> written = new HashSet<>();
  private final Set<Local> scratch = new HashSet<>();
  private final Set<Local> assembled = new HashSet<>();
  private final Set<Local> dataParameters = new HashSet<>();
  private final IdentityHashMap<Expr, Boolean> known = new IdentityHashMap<>();

  Activity(Activities all, Function function, List<Boolean> signature) {
    this.all = all;
    for (int k = 0; k < signature.size(); k++) {
      (signature.get(k) ? active : dataParameters).add(function.parameters().get(k));
    }
    int size;
    do {
      size = active.size() + written.size();
      known.clear();
      Stmts.forEach(function.body(), this::propagate);
    } while (size != active.size() + written.size());
  }

  /** Whether an expression's value may be, or may hold, a real that depends on variables. */
  public boolean isActive(Expr expr) {
    if (expr instanceof Local local) {
      return active.contains(local);
    } else if (!expr.type().mayHoldReals()) {
      return false;
    }
    Boolean result = known.get(expr);
    if (result == null) {
      result = Exprs.operands(expr).stream().anyMatch(this::isActive);
      known.put(expr, result);
    }
    return result;
  }

  /** Which arguments of a call are active, or become so in the callee. */
  public List<Boolean> signature(Expr.Call call) {
    boolean any = call.arguments().stream().anyMatch(this::isActive);
    List<Boolean> signature = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      signature.add(
          isActive(argument)
              || (any
                  && argument.type().mayHoldReals()
                  && all.writes(call.method(), signature.size())));
    }
    return signature;
  }

  /** Whether an expression is a local that holds an array made in this function. */
  public boolean isScratch(Expr expr) {
    return expr instanceof Local local && scratch.contains(local);
  }

  /** Whether an expression is an object that this function puts together from active reals. */
  public boolean isAssembled(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return (call.method().kind() == MethodRef.Kind.CONSTRUCTOR
              || call.method().is("java.util.List", "of"))
          && call.arguments().stream()
              .anyMatch(
                  part ->
                      isActive(part)
                          && (part.type().isReal() || part.type().equals(Type.BOXED_DOUBLE)));
    }
    return expr instanceof Local local && assembled.contains(local);
  }

  /** Whether active values may be stored in what a local refers to. */
  boolean isWritten(Local local) {
    return written.contains(local);
  }

  private void propagate(Stmt stmt) {
    if (stmt instanceof Stmt.Declare declare) {
      assign(declare.local(), declare.value());
    } else if (stmt instanceof Stmt.Assign assign) {
      assign(assign.local(), assign.value());
    } else if (stmt instanceof Stmt.Store store) {
      store(store.array(), store.value());
    } else if (stmt instanceof Stmt.SetField set && set.target() != null) {
      store(set.target(), set.value());
    }
    for (Expr root : Stmts.expressions(stmt)) {
      Exprs.forEach(
          root,
          expr -> {
            if (expr instanceof Expr.Call call) {
              for (int k = 0; k < call.arguments().size(); k++) {
                if (all.writes(
                    call.method(), k, call.arguments().stream().anyMatch(this::isActive))) {
                  Expr container = call.arguments().get(k);
                  call.arguments().forEach(argument -> store(container, argument));
                }
              }
            }
          });
    }
  }

  private void assign(Local local, Expr value) {
    if (isActive(value)) {
      active.add(local);
    }
    if (value instanceof Expr.NewArray
        || value instanceof Expr.ArrayOf
        || copiesReals(value)
        || isScratch(value)) {
      scratch.add(local);
    }
    if (isAssembled(value)) {
      assembled.add(local);
    }
    if (written.contains(local)) {
      markWritten(value);
    }
  }

  private void store(Expr container, Expr value) {
    if (isActive(value)) {
      markWritten(container);
    }
    if (roots(container).stream().anyMatch(written::contains)) {
      markWritten(value);
    }
  }

  /** A parameter that is data stays so: had the caller seen it written, it would be active. */
  private void markWritten(Expr reference) {
    for (Local root : roots(reference)) {
      written.add(root);
      if (!dataParameters.contains(root)) {
        active.add(root);
      }
    }
  }

  /** The locals with which a reference may share an object. The model itself is never written. */
  private List<Local> roots(Expr expr) {
    if (expr.type() instanceof Type.Primitive
        || !expr.type().mayHoldReals()
        || all.isModel(expr.type())
        || copiesReals(expr)) {
      return List.of();
    }
    return expr instanceof Local local
        ? List.of(local)
        : Exprs.operands(expr).stream().flatMap(operand -> roots(operand).stream()).toList();
  }

  private static boolean copiesReals(Expr expr) {
    return expr instanceof Expr.Call call
        && Set.of("clone", "copyOf", "copyOfRange").contains(call.method().name())
        && Containers.effect(call.method()).isPresent()
        && call.arguments().get(0).type().equals(Type.VECTOR);
  }
}
