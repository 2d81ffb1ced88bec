package dev.karush.processor.derive.kernel;

import dev.karush.processor.derive.graph.Node;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.FieldRef;
import dev.karush.processor.ir.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an expression is while a part is run symbolically. */
sealed interface Value {
  /** Depends on data alone, and is computed by the generated code as the user wrote it. */
  record Data(Expr expr) implements Value {}

  /** A real or a condition that depends on variables. */
  record Term(Node node) implements Value {}

  /** An array of variables, or the given row of a matrix of them. */
  record Slice(int variable, int rank, @Nullable Expr row) implements Value {}

  /** The array that a constraint returns, which is written straight into its rows. */
  record Rows(Expr first, Expr length) implements Value {}

  /** A sum that a loop is still adding to. */
  record Open(Sum sum) implements Value {}

  /** A value that cannot be told here, which matters only if it is read. */
  record Unknown() implements Value {}

  /** A small object or array that exists only as its members. */
  final class Members implements Value {
    /** The scope of one that may no longer change. */
    static final int FROZEN = -1;

    final Type type;
    final Map<FieldRef, Value> fields = new LinkedHashMap<>();
    final List<Value> elements = new ArrayList<>();

    /** It may change only where it was made, as elsewhere the change may or may not happen. */
    int scope;

    Members(Type type, int scope) {
      this.type = type;
      this.scope = scope;
    }
  }
}
