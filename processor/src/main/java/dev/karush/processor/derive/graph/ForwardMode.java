package dev.karush.processor.derive.graph;

import dev.karush.processor.derive.graph.Node.Kind;
import dev.karush.processor.ir.MathFunction;
import dev.karush.processor.ir.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** First and second partial derivatives of a node with respect to the few leaves that it reads. */
public final class ForwardMode {
  private static final Comparator<Node> IN_ORDER = Comparator.comparingInt(Node::id);

  private final Graph graph;
  private final Algebra algebra;
  private final Rules rules;
  private final Map<Node, SortedMap<Node, Node>> gradients = new HashMap<>();
  private final Runnable poll;

  /** One second partial. Each pair of leaves comes once. */
  public record Second(Node a, Node b, Node value) {}

  /** Runs {@code poll} at each step; it may throw to cut the work short. */
  public ForwardMode(Graph graph, Runnable poll) {
    this.graph = graph;
    this.poll = poll;
    algebra = new Algebra(graph);
    rules = new Rules(graph, algebra);
  }

  /** The partials that are not identically zero, by leaf. */
  public SortedMap<Node, Node> gradient(Node node) {
    SortedMap<Node, Node> gradient = gradients.get(node);
    if (gradient == null) {
      gradient = new TreeMap<>(IN_ORDER);
      if (node.isActive() && node.type.isReal()) {
        differentiate(node, gradient);
        gradient.values().removeIf(partial -> partial.is(0));
        poll.run();
      }
      gradients.put(node, gradient);
    }
    return gradient;
  }

  /** The second partials that are not identically zero. */
  public List<Second> hessian(Node node) {
    List<Second> hessian = new ArrayList<>();
    gradient(node)
        .forEach(
            (a, partial) ->
                gradient(partial)
                    .tailMap(a)
                    .forEach((b, value) -> hessian.add(new Second(a, b, value))));
    return hessian;
  }

  private void differentiate(Node node, SortedMap<Node, Node> out) {
    Kind kind = node.form.kind();
    if (kind == Kind.INPUT) {
      out.put(node, algebra.of(1));
    } else if (kind == Kind.NEGATE) {
      chain(algebra.of(-1), node.operand(0), out);
    } else if (kind == Kind.STEEP) {
      gradient(node.operand(0)).forEach((leaf, partial) -> out.put(leaf, algebra.steep(partial)));
    } else if (kind == Kind.SELECT) {
      choose(node.operand(0), node.operand(1), node.operand(2), out);
    } else if (node.form.function() == MathFunction.MAX
        || node.form.function() == MathFunction.MIN) {
      choose(rules.firstWins(node), node.operand(0), node.operand(1), out);
    } else if (isSum(node)) {
      sum(node, out);
    } else {
      for (int k = 0; k < node.operands().size(); k++) {
        if (!gradient(node.operand(k)).isEmpty()) {
          chain(rules.slope(node, k), node.operand(k), out);
        }
      }
    }
  }

  private static boolean isSum(Node node) {
    return node.form.operator() == Operator.PLUS || node.form.operator() == Operator.MINUS;
  }

  /** Takes a chain of additions at once, as a gradient for each partial sum would cost n². */
  private void sum(Node whole, SortedMap<Node, Node> out) {
    Deque<Node> additions = new ArrayDeque<>();
    Node first = whole;
    for (; isSum(first) && !gradients.containsKey(first); first = first.operand(0)) {
      additions.push(first);
    }
    out.putAll(gradient(first));
    additions.forEach(addition -> chain(rules.slope(addition, 1), addition.operand(1), out));
  }

  private void chain(Node slope, Node operand, SortedMap<Node, Node> out) {
    gradient(operand)
        .forEach((leaf, partial) -> out.merge(leaf, algebra.times(slope, partial), algebra::plus));
  }

  /** Selects between derivatives, so that nothing of the side not taken reaches the result. */
  private void choose(Node condition, Node whenTrue, Node whenFalse, SortedMap<Node, Node> out) {
    Node zero = algebra.of(0);
    for (Node side : List.of(whenTrue, whenFalse)) {
      for (Node leaf : gradient(side).keySet()) {
        out.put(
            leaf,
            graph.select(
                condition,
                gradient(whenTrue).getOrDefault(leaf, zero),
                gradient(whenFalse).getOrDefault(leaf, zero)));
      }
    }
  }
}
