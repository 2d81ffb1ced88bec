package dev.karush.processor.derive.kernel;

import dev.karush.processor.derive.graph.Node;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.ModelIr;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Spi;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type.Primitive;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The leaves that stand for variables, with their places in the flat vector. */
final class VariableReads {
  /**
   * One variable that a term reads.
   *
   * @param indices none for a scalar, two for an element of a matrix
   */
  record Read(int variable, List<Expr> indices, Expr position) {}

  /** An index as {@code base} plus a constant. */
  record Shifted(Expr base, int shift) {}

  private final ModelIr model;
  private final Trace trace;
  private final Map<Node, Read> reads = new HashMap<>();
  private final Map<Expr, Node> leaves = new HashMap<>();
  private final Set<Local> conditional = new HashSet<>();

  VariableReads(ModelIr model, Trace trace) {
    this.model = model;
    this.trace = trace;
  }

  /** Null if the leaf is a sum. */
  @Nullable Read of(Node leaf) {
    return reads.get(leaf);
  }

  /** Whether a local is a position that is set only if a branch on data is taken. */
  boolean isConditional(Local local) {
    return conditional.contains(local);
  }

  /** A whole variable. */
  Value whole(int variable) {
    int rank = model.variables().get(variable).rank();
    return rank == 0
        ? read(variable, List.of(), offset(variable))
        : new Value.Slice(variable, rank, null);
  }

  Expr length(Value.Slice slice) {
    return slice.row() == null
        ? size("length", slice.variable())
        : size("columns", slice.variable());
  }

  Value element(Value.Slice slice, Expr unstable) {
    int variable = slice.variable();
    Expr index = trace.stable("index", unstable);
    Stmt check =
        Spi.run(
            trace.parameters.layout,
            slice.row() == null ? "checkIndex" : "checkColumn",
            Exprs.integer(variable),
            index);
    if (slice.rank() == 2) {
      trace.addToLayout(check);
      return new Value.Slice(variable, 1, index);
    }
    Expr start =
        slice.row() == null
            ? offset(variable)
            : plus(offset(variable), Exprs.binary(Operator.TIMES, slice.row(), length(slice)));
    int known = reads.size();
    Value value =
        read(
            variable,
            slice.row() == null ? List.of(index) : List.of(slice.row(), index),
            plus(start, index));
    if (reads.size() > known) {
      trace.addToLayout(check);
    }
    return value;
  }

  /** Where an element of a vector lies. */
  Expr position(int variable, Expr index) {
    return plus(offset(variable), index);
  }

  private static Expr plus(Expr a, Expr b) {
    return a.equals(Exprs.integer(0)) ? b : Exprs.plus(a, b);
  }

  private Expr offset(int variable) {
    return variable == 0 ? Exprs.integer(0) : size("offset", variable);
  }

  private Expr size(String kind, int variable) {
    String name =
        model.variables().get(variable).name()
            + Character.toUpperCase(kind.charAt(0))
            + kind.substring(1);
    return trace.snapshot(
        name, Spi.call(Primitive.INT, trace.parameters.layout, kind, Exprs.integer(variable)));
  }

  private Value read(int variable, List<Expr> indices, Expr place) {
    String name = model.variables().get(variable).name();
    Expr shared = trace.stable(name + "At", place);
    Expr value = trace.stable(name, new Expr.Index(trace.parameters.x, shared));
    return new Value.Term(
        leaves.computeIfAbsent(
            value,
            key -> {
              Expr position = shared;
              if (trace.scope() != trace.region()) {
                Local own = trace.variable(name + "At", Primitive.INT, shared);
                conditional.add(own);
                position = own;
              }
              Node leaf = trace.graph.leaf(value);
              reads.put(leaf, new Read(variable, indices, position));
              return leaf;
            }));
  }

  /** Whether two reads are of different variables whatever the data. */
  boolean differ(Read a, Read b) {
    return a.variable() != b.variable()
        || IntStream.range(0, a.indices().size())
            .anyMatch(
                k -> {
                  Shifted first = shifted(a.indices().get(k));
                  Shifted second = shifted(b.indices().get(k));
                  return first.base().equals(second.base()) && first.shift() != second.shift();
                });
  }

  Shifted shifted(Expr index) {
    Expr expr = trace.definition(index);
    if (expr instanceof Expr.Binary sum
        && (sum.operator() == Operator.PLUS || sum.operator() == Operator.MINUS)
        && Exprs.intValue(sum.right()).isPresent()) {
      Shifted left = shifted(sum.left());
      return new Shifted(
          left.base(),
          left.shift()
              + (sum.operator() == Operator.PLUS ? 1 : -1)
                  * Exprs.intValue(sum.right()).orElseThrow());
    }
    OptionalInt constant = Exprs.intValue(expr);
    return constant.isPresent()
        ? new Shifted(Exprs.integer(0), constant.getAsInt())
        : new Shifted(expr, 0);
  }
}
