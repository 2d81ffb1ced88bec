package dev.karush.internal.eval.tape;

import dev.karush.internal.eval.block.Accumulator;
import dev.karush.internal.eval.block.DoubleList;
import dev.karush.spi.Partials;

/**
 * How far a node can fall and rise, to first order, while the variables keep their bounds; and its
 * scale. A short reverse sweep lets nearby paths cancel. What lies beyond it is summed edge by
 * edge, once for the whole run, so a call in every step of a recurrence stays linear.
 */
final class Room {
  private static final int SWEPT_NODES = 32;

  /** The findings of the latest {@link #measure}. */
  double below;

  double above;
  double typical;

  private final FlatTape tape;
  private final Accumulator frontier = new Accumulator();
  private final DoubleList belows = new DoubleList();
  private final DoubleList aboves = new DoubleList();
  private final DoubleList typicals = new DoubleList();

  Room(FlatTape tape) {
    this.tape = tape;
  }

  /** A new run has begun. */
  void forget() {
    belows.clear();
    aboves.clear();
    typicals.clear();
  }

  void measure(int root) {
    tape.index();
    while (belows.size() <= root) {
      append(belows.size());
    }
    below = above = typical = 0;
    frontier.allow(tape.nodes);
    frontier.add(root, 1);
    int swept = 0;
    for (int node = frontier.pop(); node != Accumulator.EMPTY; node = frontier.pop()) {
      if (node > tape.leaves && swept++ < SWEPT_NODES) {
        tape.passOn(node, frontier.weight(), frontier);
      } else {
        include(node, frontier.weight());
      }
    }
  }

  private void append(int node) {
    below = above = typical = 0;
    if (node > tape.leaves) {
      for (int e = tape.firstEdge(node); e < tape.endEdge(node); e++) {
        include(tape.operandAt(e), tape.partials[e]);
      }
    } else if (node != Graph.CONSTANT) {
      Space space = tape.inputs.space;
      int position = tape.inputs.positions[node - 1];
      below = positivePart(tape.leafValue(node) - space.lower(position));
      above = positivePart(space.upper(position) - tape.leafValue(node));
      typical = space.typical(position);
    }
    belows.add(below);
    aboves.add(above);
    typicals.add(typical);
  }

  private void include(int node, double slope) {
    double size = Double.isNaN(slope) ? 1 : Math.abs(slope);
    below += Partials.times(size, slope < 0 ? aboves.get(node) : belows.get(node));
    above += Partials.times(size, slope < 0 ? belows.get(node) : aboves.get(node));
    typical += Partials.times(size, typicals.get(node));
  }

  private static double positivePart(double distance) {
    return distance > 0 ? distance : 0;
  }
}
