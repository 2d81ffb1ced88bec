package dev.karush.processor.read;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Java's implicit conversions, made explicit. */
final class Conversions {
  private static final Map<Primitive, Type> BOXES = boxes();

  private Conversions() {}

  private static Map<Primitive, Type> boxes() {
    Map<Primitive, Type> boxes = new EnumMap<>(Primitive.class);
    Iterator<String> names =
        List.of("Boolean", "Byte", "Short", "Character", "Integer", "Long", "Float", "Double")
            .iterator();
    for (Primitive primitive : EnumSet.range(Primitive.BOOLEAN, Primitive.DOUBLE)) {
      boxes.put(primitive, Type.Named.of("java.lang", names.next()));
    }
    return Collections.unmodifiableMap(boxes);
  }

  /**
   * Converts as an assignment or a cast would. A reference keeps its type unless that was erased.
   */
  static Expr convert(Expr value, Type target) {
    return convert(value, target, Origin.NONE);
  }

  static Expr convert(Expr value, Type target, Origin origin) {
    if (target == Primitive.VOID) {
      return value;
    }
    if (target instanceof Primitive primitive) {
      boolean known = unboxed(value.type()) instanceof Primitive;
      Expr boxed = known ? value : Exprs.cast(value, box(primitive));
      return Exprs.cast(Exprs.cast(boxed, unboxed(boxed.type())), target, origin);
    }
    if (value.type() instanceof Primitive own) {
      Primitive content = unboxed(target) instanceof Primitive wanted ? wanted : own;
      return Exprs.cast(Exprs.cast(value, content, origin), box(content));
    }
    return value.type().equals(Type.OBJECT) ? Exprs.cast(value, target) : value;
  }

  private static Type box(Primitive primitive) {
    return Objects.requireNonNull(BOXES.get(primitive));
  }

  /** The primitive in a box, or else the type itself. */
  static Type unboxed(Type type) {
    if (type instanceof Type.Named) {
      for (Map.Entry<Primitive, Type> box : BOXES.entrySet()) {
        if (box.getValue().equals(type)) {
          return box.getKey();
        }
      }
    }
    return type;
  }

  /** The type in which arithmetic on two operands is done. */
  static Type promoted(Type left, Type right) {
    if (!(unboxed(left) instanceof Primitive a) || !(unboxed(right) instanceof Primitive b)) {
      return left instanceof Primitive ? left : right;
    }
    return a == Primitive.BOOLEAN ? a : Collections.max(List.of(a, b, Primitive.INT));
  }

  /** An operator, after Java's promotions. */
  static Expr binary(Operator operator, Expr left, Expr right, Origin origin) {
    if (operator == Operator.PLUS
        && (left.type().equals(Type.STRING) || right.type().equals(Type.STRING))) {
      return new Expr.Binary(operator, left, right, Type.STRING, origin);
    }
    boolean identity = operator == Operator.EQUAL || operator == Operator.NOT_EQUAL;
    if (identity && !(left.type() instanceof Primitive) && !(right.type() instanceof Primitive)) {
      return Exprs.binary(operator, left, right, origin);
    }
    Type a = promoted(left.type(), operator.shifts() ? left.type() : right.type());
    Type b = operator.shifts() ? promoted(right.type(), right.type()) : a;
    return Exprs.binary(operator, convert(left, a), convert(right, b), origin);
  }
}
