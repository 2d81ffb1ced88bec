package dev.karush.processor.ir;

import dev.karush.processor.ir.Type.Primitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. Only a call can have an effect. Operands are evaluated from left to right. */
public sealed interface Expr
    permits Local,
        Expr.Literal,
        Expr.Unary,
        Expr.Binary,
        Expr.Conditional,
        Expr.Cast,
        Expr.InstanceOf,
        Expr.Apply,
        Expr.Index,
        Expr.Length,
        Expr.Field,
        Expr.Call,
        Expr.NewArray,
        Expr.ArrayOf,
        Expr.Blank,
        Expr.Resolves {
  Type type();

  /** A constant. */
  sealed interface Literal extends Expr {}

  /** A {@code double}. */
  record Real(double value) implements Literal {
    @Override
    public Type type() {
      return Primitive.DOUBLE;
    }
  }

  /** A number of an integral type. */
  record Whole(long value, Type type) implements Literal {}

  /** A {@code boolean}. */
  record Truth(boolean value) implements Literal {
    @Override
    public Type type() {
      return Primitive.BOOLEAN;
    }
  }

  /** A {@code String}. */
  record Text(String value) implements Literal {
    @Override
    public Type type() {
      return Type.STRING;
    }
  }

  /** {@code null}. */
  record Null(Type type) implements Literal {}

  /** Logical negation of a {@code boolean}, arithmetic negation of a number. */
  record Unary(Expr operand, Type type) implements Expr {}

  /** An operator applied. */
  record Binary(Operator operator, Expr left, Expr right, Type type, Origin origin)
      implements Expr {}

  /** {@code ?:}. */
  record Conditional(Expr condition, Expr whenTrue, Expr whenFalse, Type type, Origin origin)
      implements Expr {}

  /** One conversion: between primitives, between a primitive and its box, or between references. */
  record Cast(Expr operand, Type type, Origin origin) implements Expr {}

  /** {@code instanceof}. */
  record InstanceOf(Expr operand, Type tested) implements Expr {
    @Override
    public Type type() {
      return Primitive.BOOLEAN;
    }
  }

  /** A function of {@code Math} on doubles. */
  record Apply(MathFunction function, List<Expr> arguments, Origin origin) implements Expr {
    @Override
    public Type type() {
      return Primitive.DOUBLE;
    }
  }

  /** An element of an array. */
  record Index(Expr array, Expr index) implements Expr {
    @Override
    public Type type() {
      return ((Type.Array) array.type()).element();
    }
  }

  /** The length of an array. */
  record Length(Expr array) implements Expr {
    @Override
    public Type type() {
      return Primitive.INT;
    }
  }

  /** A field of {@code target}, or a static field. */
  record Field(FieldRef field, @Nullable Expr target) implements Expr {
    @Override
    public Type type() {
      return field.type();
    }
  }

  /** A call. A receiver is the first argument, and variable arguments are already an array. */
  record Call(MethodRef method, List<Expr> arguments, Origin origin) implements Expr {
    @Override
    public Type type() {
      return method.result();
    }
  }

  /** An array of zeros or nulls, with the given leading dimensions. */
  record NewArray(Type.Array type, List<Expr> dimensions) implements Expr {}

  /** An array of the given elements. */
  record ArrayOf(Type.Array type, List<Expr> elements) implements Expr {}

  /** The object that a constructor starts from, with no field set. It has no form in Java. */
  record Blank(Type.Named type) implements Expr {}

  /** Whether the receiver's class uses this implementation of a method. */
  record Resolves(Expr receiver, MethodRef implementation) implements Expr {
    @Override
    public Type type() {
      return Primitive.BOOLEAN;
    }
  }
}
