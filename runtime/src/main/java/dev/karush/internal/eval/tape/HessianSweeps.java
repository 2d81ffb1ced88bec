package dev.karush.internal.eval.tape;

import dev.karush.internal.eval.block.Capacity;
import dev.karush.spi.Partials;
import java.util.Arrays;

/** Hessian-vector products: a forward sweep of tangents, then a reverse sweep of their adjoints. */
final class HessianSweeps {
  private final Graph graph;

  /** Each second partial on the tape, times the adjoint of its node. */
  private double[] curvatures = {};

  /** The vector, at the leaves; the caller sets it. */
  double[] tangents = {};

  /** The product, at the leaves. */
  double[] products = {};

  HessianSweeps(Graph graph) {
    this.graph = graph;
  }

  /** Fixes the weights of the rows. Tangents are zero afterwards. */
  void weigh(Rows rows, double[] weights, int firstRow) {
    if (tangents.length < graph.nodes) {
      tangents = new double[Capacity.grown(tangents.length, graph.nodes)];
      products = new double[tangents.length];
    }
    if (curvatures.length < graph.curvatures.size()) {
      curvatures = new double[graph.curvatures.array().length];
    }
    Arrays.fill(tangents, 0, graph.leaves + 1, 0);
    double[] adjoints = graph.adjoints(rows, weights, firstRow, products);
    for (int k = 0; k < graph.curvatures.size(); k++) {
      curvatures[k] = Partials.times(adjoints[graph.curvedNodes.get(k)], graph.curvatures.get(k));
    }
  }

  void multiply() {
    graph.sweepForward(tangents);
    Arrays.fill(products, 0, graph.nodes, 0);
    for (int k = 0; k < graph.curvatures.size(); k++) {
      int a = graph.curvedLeft.get(k);
      int b = graph.curvedRight.get(k);
      products[a] += Partials.times(curvatures[k], tangents[b]);
      if (a != b) {
        products[b] += Partials.times(curvatures[k], tangents[a]);
      }
    }
    graph.sweepBack(products);
  }
}
