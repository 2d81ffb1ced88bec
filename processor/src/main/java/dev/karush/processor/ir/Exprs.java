package dev.karush.processor.ir;

import dev.karush.processor.ir.Expr.ArrayOf;
import dev.karush.processor.ir.Expr.Binary;
import dev.karush.processor.ir.Expr.Real;
import dev.karush.processor.ir.Expr.Truth;
import dev.karush.processor.ir.Expr.Whole;
import dev.karush.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Builds and takes apart expressions. Builders fold what is constant in {@code int} arithmetic. */
public final class Exprs {
  public static final Expr TRUE = new Truth(true);
  public static final Expr FALSE = new Truth(false);

  private Exprs() {}

  public static Expr integer(int value) {
    return new Whole(value, Primitive.INT);
  }

  /** The value of an {@code int} literal. */
  public static OptionalInt intValue(Expr expr) {
    return expr instanceof Whole whole && whole.type() == Primitive.INT
        ? OptionalInt.of((int) whole.value())
        : OptionalInt.empty();
  }

  /** What a field of this type holds before it is set. */
  public static Expr zero(Type type) {
    if (!(type instanceof Primitive primitive)) {
      return new Expr.Null(type);
    }
    return switch (primitive) {
      case BOOLEAN -> FALSE;
      case DOUBLE -> new Real(0);
      case FLOAT -> cast(new Real(0), type);
      default -> new Whole(0, type);
    };
  }

  public static Expr not(Expr condition) {
    if (condition instanceof Truth truth) {
      return new Truth(!truth.value());
    }
    return condition instanceof Expr.Unary negated
        ? negated.operand()
        : new Expr.Unary(condition, Primitive.BOOLEAN);
  }

  public static Expr negate(Expr number) {
    if (number instanceof Real real) {
      return new Real(-real.value());
    }
    OptionalInt known = intValue(number);
    return known.isPresent() ? integer(-known.getAsInt()) : new Expr.Unary(number, number.type());
  }

  public static Expr plus(Expr left, Expr right) {
    return binary(Operator.PLUS, left, right);
  }

  public static Expr binary(Operator operator, Expr left, Expr right) {
    return binary(operator, left, right, Origin.NONE);
  }

  /** An operator on operands that are already promoted. */
  public static Expr binary(Operator operator, Expr left, Expr right, Origin origin) {
    OptionalInt a = intValue(left);
    OptionalInt b = intValue(right);
    Expr folded =
        a.isPresent() && b.isPresent() ? fold(operator, a.getAsInt(), b.getAsInt()) : null;
    if (folded != null) {
      return folded;
    }
    if (left instanceof Real x
        && right instanceof Real y
        && operator.precedence() >= Operator.PLUS.precedence()) {
      return new Real(fold(operator, x.value(), y.value()));
    }
    if (left.type() == Primitive.INT
        && (operator == Operator.PLUS || operator == Operator.MINUS)
        && b.orElse(1) == 0) {
      return left;
    }
    return new Binary(
        operator, left, right, operator.compares() ? Primitive.BOOLEAN : left.type(), origin);
  }

  /** The result of an arithmetic operator, which Java fixes to the last bit. */
  public static double fold(Operator operator, double a, double b) {
    return switch (operator) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDE -> a / b;
      default -> a % b;
    };
  }

  // Division stays as written, for the warning about integer division.
  private static @Nullable Expr fold(Operator operator, int a, int b) {
    return switch (operator) {
      case PLUS -> integer(a + b);
      case MINUS -> integer(a - b);
      case TIMES -> integer(a * b);
      case LESS -> new Truth(a < b);
      case AT_MOST -> new Truth(a <= b);
      case GREATER -> new Truth(a > b);
      case AT_LEAST -> new Truth(a >= b);
      case EQUAL -> new Truth(a == b);
      case NOT_EQUAL -> new Truth(a != b);
      default -> null;
    };
  }

  public static Expr conditional(Expr condition, Expr whenTrue, Expr whenFalse) {
    return new Expr.Conditional(condition, whenTrue, whenFalse, whenTrue.type(), Origin.NONE);
  }

  public static Expr cast(Expr operand, Type type) {
    return cast(operand, type, Origin.NONE);
  }

  public static Expr cast(Expr operand, Type type, Origin origin) {
    if (operand.type().equals(type)) {
      return operand;
    }
    if (operand instanceof Whole whole && type.isReal()) {
      return new Real((double) whole.value());
    }
    return operand instanceof Expr.Null && !(type instanceof Primitive)
        ? new Expr.Null(type)
        : new Expr.Cast(operand, type, origin);
  }

  /** Whether it costs nothing to evaluate again. */
  public static boolean isAtom(Expr expr) {
    return expr instanceof Local || expr instanceof Expr.Literal;
  }

  /** The expressions directly inside one, in the order of evaluation. */
  public static List<Expr> operands(Expr expr) {
    if (isAtom(expr)) {
      return List.of();
    }
    List<Expr> operands = new ArrayList<>();
    withOperands(
        expr,
        operand -> {
          operands.add(operand);
          return operand;
        });
    return operands;
  }

  /** An expression with each direct operand replaced, in the order of evaluation. */
  public static Expr withOperands(Expr expr, UnaryOperator<Expr> map) {
    if (expr instanceof Expr.Unary e) {
      Expr operand = map.apply(e.operand());
      return e.type() == Primitive.BOOLEAN ? not(operand) : negate(operand);
    } else if (expr instanceof Binary e) {
      return e.type().equals(Type.STRING)
          ? new Binary(
              e.operator(), map.apply(e.left()), map.apply(e.right()), e.type(), e.origin())
          : binary(e.operator(), map.apply(e.left()), map.apply(e.right()), e.origin());
    } else if (expr instanceof Expr.Conditional e) {
      return new Expr.Conditional(
          map.apply(e.condition()),
          map.apply(e.whenTrue()),
          map.apply(e.whenFalse()),
          e.type(),
          e.origin());
    } else if (expr instanceof Expr.Cast e) {
      return cast(map.apply(e.operand()), e.type(), e.origin());
    } else if (expr instanceof Expr.InstanceOf e) {
      return new Expr.InstanceOf(map.apply(e.operand()), e.tested());
    } else if (expr instanceof Expr.Apply e) {
      return new Expr.Apply(e.function(), mapAll(e.arguments(), map), e.origin());
    } else if (expr instanceof Expr.Index e) {
      return new Expr.Index(map.apply(e.array()), map.apply(e.index()));
    } else if (expr instanceof Expr.Length e) {
      return new Expr.Length(map.apply(e.array()));
    } else if (expr instanceof Expr.Field e && e.target() != null) {
      return new Expr.Field(e.field(), map.apply(e.target()));
    } else if (expr instanceof Expr.Call e) {
      return new Expr.Call(e.method(), mapAll(e.arguments(), map), e.origin());
    } else if (expr instanceof Expr.NewArray e) {
      return new Expr.NewArray(e.type(), mapAll(e.dimensions(), map));
    } else if (expr instanceof ArrayOf e) {
      return new ArrayOf(e.type(), mapAll(e.elements(), map));
    } else if (expr instanceof Expr.Resolves e) {
      return new Expr.Resolves(map.apply(e.receiver()), e.implementation());
    }
    return expr;
  }

  /** An expression with the given direct operands. */
  public static Expr withOperands(Expr expr, List<Expr> operands) {
    Iterator<Expr> next = operands.iterator();
    return withOperands(expr, old -> next.next());
  }

  private static List<Expr> mapAll(List<Expr> exprs, UnaryOperator<Expr> map) {
    List<Expr> mapped = new ArrayList<>(exprs.size());
    exprs.forEach(expr -> mapped.add(map.apply(expr)));
    return List.copyOf(mapped);
  }

  /** Visits an expression and all those within it. */
  public static void forEach(Expr expr, Consumer<Expr> visitor) {
    visitor.accept(expr);
    for (Expr operand : operands(expr)) {
      forEach(operand, visitor);
    }
  }

  /** Whether an expression, or one within it, passes a test. */
  public static boolean contains(Expr expr, Predicate<Expr> test) {
    if (test.test(expr)) {
      return true;
    }
    for (Expr operand : operands(expr)) {
      if (contains(operand, test)) {
        return true;
      }
    }
    return false;
  }

  public static boolean hasCall(Expr expr) {
    return contains(expr, Expr.Call.class::isInstance);
  }

  /**
   * How many leading operands must be evaluated at once to keep Java's order around calls, when
   * those that pass the test are computed by statements ahead of the whole expression.
   */
  public static int evaluatedEarly(List<Expr> operands, Predicate<Expr> runsAhead) {
    int last = operands.size() - 1;
    while (last > 0 && !runsAhead.test(operands.get(last))) {
      last--;
    }
    if (last <= 0 || hasCall(operands.get(last))) {
      return last;
    }
    while (last > 0 && !hasCall(operands.get(last - 1))) {
      last--;
    }
    return last;
  }

  /** Whether two expressions are one place in the source, and not merely equal. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean isSameSite(Expr a, Expr b) {
    return a == b;
  }
}
