package dev.karush.processor.derive.kernel;

import dev.karush.processor.derive.graph.Node;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Stmt;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One step of a kernel's walk. */
sealed interface Step {
  /** A statement on data, for the passes that need it. */
  record Plain(Stmt stmt, Predicate<Pass> passes) implements Step {}

  /** A branch on data. */
  record Branch(Expr condition, List<Step> whenTrue, List<Step> whenFalse) implements Step {}

  /**
   * A loop or a labelled block.
   *
   * @param shell the statement, with an empty body
   * @param graphSize the number of nodes that existed before it
   */
  record Region(Stmt shell, List<Step> body, int graphSize) implements Step {}

  /** Starts a sum. */
  record Open(Sum sum) implements Step {}

  /**
   * Gives a row or a sum a new value. The old one is at most added to it, and counts as data, so
   * the value's derivatives are what the target gains.
   */
  record Add(Target target, Node value, int scope, int region) implements Step {}

  /** What is added to. */
  sealed interface Target permits Row, Sum {}

  /** A row, numbered within the part. */
  record Row(Expr index) implements Target {}

  /** Visits every step, at any depth, in order. */
  static void forEach(List<Step> steps, Consumer<Step> visitor) {
    for (Step step : steps) {
      visitor.accept(step);
      if (step instanceof Branch branch) {
        forEach(branch.whenTrue(), visitor);
        forEach(branch.whenFalse(), visitor);
      } else if (step instanceof Region region) {
        forEach(region.body(), visitor);
      }
    }
  }
}
