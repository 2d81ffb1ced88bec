package dev.karush.internal.eval.tape;

import dev.karush.internal.eval.block.Accumulator;
import dev.karush.internal.eval.block.Capacity;
import dev.karush.internal.eval.block.DoubleList;
import dev.karush.internal.eval.block.IntList;
import dev.karush.internal.flat.Heap;
import dev.karush.spi.Partials;
import dev.karush.spi.Tape;
import java.util.Arrays;

/**
 * The nodes of one run, and their local partials. Node 0 is the constant, the leaves follow, and
 * every other node comes after its operands. Edges to the constant are stored like any other, which
 * spares the recording a branch; sweeps ignore what reaches it.
 *
 * <p>Edges that do not fit are counted and lost, and the run is then repeated with enough room. A
 * path that grew the arrays in place would keep the JIT from holding them in registers, and double
 * the cost of recording.
 */
abstract class Graph implements Tape {
  private static final int FIRST_CAPACITY = 64;

  /** The number of the last leaf. */
  final int leaves;

  /** One more than the number of the newest node. */
  int nodes;

  int edges;

  /** The operand of each edge, complemented where the edge is the first of its node. */
  private int[] operands = new int[FIRST_CAPACITY];

  double[] partials = new double[FIRST_CAPACITY];

  /** The first edge of each node up to {@link #indexed}. A gradient does without it. */
  private int[] starts = {};

  private int indexed;

  /** Second partials, by ascending owner: entries of the owner's Hessian, one per pair. */
  final IntList curvedNodes = new IntList();

  final IntList curvedLeft = new IntList();
  final IntList curvedRight = new IntList();
  final DoubleList curvatures = new DoubleList();

  /** The second partials of this run, including any that were lost. */
  private long curvatureCount;

  /** How many may be kept before the heap is asked. */
  private int curvatureRoom = 1 << 16;

  Graph(int leaves) {
    this.leaves = leaves;
  }

  final void erase() {
    nodes = leaves + 1;
    edges = 0;
    indexed = leaves + 1;
    curvedNodes.clear();
    curvedLeft.clear();
    curvedRight.clear();
    curvatures.clear();
    curvatureCount = 0;
  }

  /**
   * Whether edges or second partials have been lost, so that nothing may be read from the graph.
   */
  final boolean overflowed() {
    return edges < 0 || edges > operands.length || curvatureCount > curvatureRoom;
  }

  /** Makes room for as many edges as the run had, and some to spare for a longer path. */
  final void enlarge(String method) {
    if (!fitsHeap()) {
      throw new IllegalArgumentException(
          "Recording the derivatives of "
              + method
              + " takes "
              + (Integer.toUnsignedLong(edges) + curvatureCount)
              + " entries, which this heap cannot hold. Raise -Xmx.");
    }
    if (edges > operands.length) {
      operands = new int[Capacity.grown(operands.length, edges + edges / 16)];
      partials = new double[operands.length];
    }
    if (curvatureCount > curvatureRoom) {
      curvatureRoom = Capacity.grown(curvatureRoom, (int) (curvatureCount + curvatureCount / 16));
    }
  }

  /** Whether the heap can hold all that the last run tried to record. */
  final boolean fitsHeap() {
    // A second partial has three indices, and its lists leave room to grow.
    return Heap.holdsDoubles(2 * Integer.toUnsignedLong(edges) + 4 * curvatureCount);
  }

  /** The work of one sweep. */
  final long size() {
    return (long) nodes + edges + curvatures.size();
  }

  final int operandAt(int edge) {
    return operands[edge] ^ (operands[edge] >> 31);
  }

  /** Brings {@link #firstEdge} and {@link #endEdge} up to date with the nodes recorded so far. */
  final void index() {
    if (starts.length <= nodes) {
      starts = Arrays.copyOf(starts, Capacity.grown(starts.length, nodes + 1));
    }
    int node = indexed;
    for (int e = starts[node]; e < edges; e++) {
      if (operands[e] < 0) {
        starts[node++] = e;
      }
    }
    starts[nodes] = edges;
    indexed = nodes;
  }

  final int firstEdge(int node) {
    return starts[node];
  }

  final int endEdge(int node) {
    return starts[node + 1];
  }

  /** The adjoints of a weighted sum of rows, in the given array or a longer one. */
  final double[] adjoints(Rows rows, double[] weights, int firstRow, double[] reused) {
    double[] adjoints = reused;
    if (adjoints.length < nodes) {
      adjoints = new double[Capacity.grown(reused.length, nodes)];
    }
    Arrays.fill(adjoints, 0, nodes, 0);
    for (int row = 0; row < rows.count(); row++) {
      adjoints[rows.node(row)] += weights[firstRow + row];
    }
    sweepBack(adjoints);
    return adjoints;
  }

  /** The reverse sweep: each node, from the newest down, adds to the adjoints of its operands. */
  final void sweepBack(double[] adjoints) {
    int[] codes = operands;
    double[] slopes = partials;
    int node = nodes - 1;
    double adjoint = adjoints[node];
    for (int e = edges - 1; e >= 0; e--) {
      double share = Partials.times(adjoint, slopes[e]);
      if (codes[e] >= 0) {
        adjoints[codes[e]] += share;
      } else {
        adjoints[~codes[e]] += share;
        adjoint = adjoints[--node];
      }
    }
  }

  /** The forward sweep: sets the tangent of each node from those of its operands. */
  final void sweepForward(double[] tangents) {
    int[] codes = operands;
    double[] slopes = partials;
    int node = leaves;
    double tangent = tangents[node];
    for (int e = 0; e < edges; e++) {
      if (codes[e] >= 0) {
        tangent += Partials.times(tangents[codes[e]], slopes[e]);
      } else {
        tangents[node++] = tangent;
        tangent = Partials.times(tangents[~codes[e]], slopes[e]);
      }
    }
    tangents[node] = tangent;
  }

  /** One step of a reverse sweep that visits only what it reaches; returns the edges passed. */
  final int passOn(int node, double adjoint, Accumulator frontier) {
    int end = endEdge(node);
    for (int e = firstEdge(node); e < end; e++) {
      if (operandAt(e) != CONSTANT) {
        frontier.add(operandAt(e), Partials.times(adjoint, partials[e]));
      }
    }
    return end - firstEdge(node);
  }

  /** Which nodes depend on a variable. */
  final boolean[] activity() {
    boolean[] active = new boolean[nodes];
    Arrays.fill(active, 1, leaves + 1, true);
    spreadForward(active);
    return active;
  }

  /** Marks every node that depends on a marked one. */
  final void spreadForward(boolean[] marks) {
    int node = leaves;
    for (int e = 0; e < edges; e++) {
      node += operands[e] >>> 31;
      marks[node] |= marks[operandAt(e)];
    }
  }

  @Override
  public final int record(int a, double da) {
    operand(~a, da);
    return nodes++;
  }

  @Override
  public final int record(int a, double da, int b, double db) {
    operand(~a, da);
    operand(b, db);
    return nodes++;
  }

  @Override
  public final void operand(int a, double da) {
    int e = edges++;
    if (e >= 0 && e < operands.length) {
      operands[e] = a;
      partials[e] = da;
    }
  }

  @Override
  public final void curvature(int a, double daa) {
    addCurvature(a, a, daa);
  }

  @Override
  public final void curvature(int a, int b, double dab) {
    addCurvature(a, b, a == b ? 2 * dab : dab);
  }

  private void addCurvature(int a, int b, double value) {
    if (a != CONSTANT && b != CONSTANT && ++curvatureCount <= curvatureRoom) {
      curvedNodes.add(nodes - 1);
      curvedLeft.add(a);
      curvedRight.add(b);
      curvatures.add(value);
    }
  }
}
