package dev.karush.processor.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement. */
public sealed interface Stmt {
  /** Introduces a local, with its first value. */
  record Declare(Local local, Expr value) implements Stmt {}

  /** Changes a local. */
  record Assign(Local local, Expr value) implements Stmt {}

  /** Changes an element of an array. */
  record Store(Expr array, Expr index, Expr value, Origin origin) implements Stmt {}

  /** Changes a field of {@code target}, or a static field. */
  record SetField(FieldRef field, @Nullable Expr target, Expr value, Origin origin)
      implements Stmt {}

  /** Makes a call for its effect. */
  record Evaluate(Expr.Call call) implements Stmt {}

  /** A branch. */
  record If(Expr condition, List<Stmt> whenTrue, List<Stmt> whenFalse) implements Stmt {}

  /**
   * Every kind of loop.
   *
   * @param update steps of integer counters by a literal or a local, made after the body and after
   *     a {@link Continue}
   */
  record Loop(Label label, Expr condition, List<Stmt> body, List<Assign> update) implements Stmt {}

  /** Statements that a {@link Break} can leave. */
  record Block(Label label, List<Stmt> body) implements Stmt {}

  /** Leaves a loop or block. */
  record Break(Label label) implements Stmt {}

  /** Goes on to a loop's update. */
  record Continue(Label label) implements Stmt {}

  /** Leaves the function. */
  record Return(@Nullable Expr value) implements Stmt {}

  /** Throws an exception. */
  record Throw(Expr exception) implements Stmt {}

  /** In the entry of a part: appends a {@code double} or a {@code double[]} to its rows. */
  record Yield(Expr value, Origin origin) implements Stmt {}

  /**
   * Stands where the source has Java that has no form here. It is an error only in a function that
   * must be differentiated.
   *
   * @param what the construct, as the subject of a sentence
   */
  record Unsupported(String what, Origin origin) implements Stmt {}
}
