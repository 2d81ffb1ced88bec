package dev.karush.processor.check;

import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.diagnostic.Mistake;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Expr.Binary;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds integer divisions whose quotient is used as a real and in no other way. One that is also an
 * index or a count, or whose remainder is taken too, is meant to be whole.
 */
final class IntegerDivisions {
  /** Where a whole number goes. */
  private sealed interface Use {}

  private enum End implements Use {
    REAL,
    WHOLE
  }

  private record Kept(Local local) implements Use {}

  private record Quotient(Binary division, Use use) {}

  private final List<Quotient> quotients = new ArrayList<>();
  private final Set<List<Expr>> remainders = new HashSet<>();
  private final Map<Local, Set<Use>> uses = new HashMap<>();

  private IntegerDivisions() {}

  static void check(Function function, Findings findings) {
    IntegerDivisions found = new IntegerDivisions();
    Stmts.forEach(function.body(), found::visit);
    for (Quotient quotient : found.quotients) {
      Binary division = quotient.division;
      if (found.ends(quotient.use).equals(Set.of(End.REAL))
          && !isExact(division)
          && !found.remainders.contains(Exprs.operands(division))) {
        findings.add(Mistake.INTEGER_DIVISION, division.origin(), division.origin().quote());
      }
    }
  }

  private void visit(Stmt stmt) {
    if (stmt instanceof Stmt.Declare declare) {
      visit(declare.value(), new Kept(declare.local()));
    } else if (stmt instanceof Stmt.Assign assign) {
      visit(assign.value(), new Kept(assign.local()));
    } else {
      Stmts.expressions(stmt).forEach(expr -> visit(expr, End.WHOLE));
    }
  }

  private void visit(Expr expr, Use use) {
    if (expr instanceof Local local) {
      uses.computeIfAbsent(local, unused -> new HashSet<>()).add(use);
    } else if (expr instanceof Expr.Cast cast) {
      boolean real = cast.type().isReal() || cast.type() == Primitive.FLOAT;
      visit(cast.operand(), real ? End.REAL : use);
    } else if (expr instanceof Expr.Conditional choice) {
      visit(choice.condition(), End.WHOLE);
      visit(choice.whenTrue(), use);
      visit(choice.whenFalse(), use);
    } else {
      Use inner = isArithmetic(expr) ? use : End.WHOLE;
      Exprs.operands(expr).forEach(operand -> visit(operand, inner));
      if (expr instanceof Binary binary && isWhole(binary.type())) {
        if (binary.operator() == Operator.DIVIDE) {
          quotients.add(new Quotient(binary, use));
        } else if (binary.operator() == Operator.REMAINDER) {
          remainders.add(Exprs.operands(binary));
        }
      }
    }
  }

  private static boolean isArithmetic(Expr expr) {
    return expr instanceof Expr.Unary
        || (expr instanceof Binary binary
            && isWhole(binary.type())
            && binary.operator() != Operator.REMAINDER
            && binary.operator().precedence() >= Operator.PLUS.precedence());
  }

  private static boolean isWhole(Type type) {
    return type == Primitive.INT || type == Primitive.LONG;
  }

  /** Where a number ends up, through any locals. */
  private Set<Use> ends(Use first) {
    Set<Use> seen = new HashSet<>(Set.of(first));
    Deque<Use> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      if (open.remove() instanceof Kept kept) {
        uses.getOrDefault(kept.local, Set.of()).stream().filter(seen::add).forEach(open::add);
      }
    }
    seen.removeIf(Kept.class::isInstance);
    return seen;
  }

  private static boolean isExact(Binary division) {
    return division.right() instanceof Expr.Whole divisor
        && divisor.value() != 0
        && isMultiple(division.left(), divisor.value());
  }

  private static boolean isMultiple(Expr expr, long divisor) {
    if (expr instanceof Binary product && product.operator() == Operator.TIMES) {
      Expr a = product.left();
      Expr b = product.right();
      return isMultiple(a, divisor)
          || isMultiple(b, divisor)
          || (divisor == 2 && (isNeighbour(a, b) || isNeighbour(b, a)));
    }
    return divisor == 1 || (expr instanceof Expr.Whole whole && whole.value() % divisor == 0);
  }

  /** Whether one is the other plus or minus one, so that their product is even. */
  private static boolean isNeighbour(Expr next, Expr number) {
    return next instanceof Binary sum
        && (sum.operator() == Operator.PLUS || sum.operator() == Operator.MINUS)
        && sum.left().equals(number)
        && sum.right() instanceof Expr.Whole step
        && step.value() == 1;
  }
}
