package dev.karush.internal.eval.tape;

import dev.karush.internal.eval.block.Accumulator;
import dev.karush.internal.eval.block.Capacity;
import dev.karush.internal.eval.block.DoubleList;
import dev.karush.internal.eval.block.IntList;
import dev.karush.spi.Partials;
import dev.karush.spi.Tape;
import java.util.Arrays;

/**
 * The nodes of one run, and their local partials. Node 0 is the constant, the leaves follow, and
 * every other node comes after its operands. Edges to the constant are stored like any other, which
 * spares the recording a branch; sweeps ignore what reaches it.
 */
abstract class Graph implements Tape {
  private static final int FIRST_CAPACITY = 32;

  /** The number of the last leaf. */
  final int leaves;

  /** One more than the number of the newest node. */
  int nodes;

  int edges;

  /** Node v has the edges from {@code ends[v - 1]} up to {@code ends[v]}. */
  int[] ends;

  int[] operands = new int[FIRST_CAPACITY];
  double[] partials = new double[FIRST_CAPACITY];

  /** Second partials, by ascending owner: entries of the owner's Hessian, one per pair. */
  final IntList curvedNodes = new IntList();

  final IntList curvedLeft = new IntList();
  final IntList curvedRight = new IntList();
  final DoubleList curvatures = new DoubleList();

  Graph(int leaves) {
    this.leaves = leaves;
    ends = new int[leaves + 1 + FIRST_CAPACITY];
  }

  final void erase() {
    nodes = leaves + 1;
    edges = 0;
    curvedNodes.clear();
    curvedLeft.clear();
    curvedRight.clear();
    curvatures.clear();
  }

  /** The work of one sweep. */
  final long size() {
    return (long) nodes + edges + curvatures.size();
  }

  /** The reverse sweep: each node, from the newest down, adds to the adjoints of its operands. */
  final void sweepBack(double[] adjoints) {
    int[] to = operands;
    double[] slopes = partials;
    int e = edges;
    for (int node = nodes - 1; node > leaves; node--) {
      double adjoint = adjoints[node];
      for (int first = ends[node - 1]; e > first; ) {
        e--;
        adjoints[to[e]] += Partials.times(adjoint, slopes[e]);
      }
    }
  }

  /** One step of a reverse sweep that visits only what it reaches; returns the edges passed. */
  final int passOn(int node, double adjoint, Accumulator frontier) {
    for (int e = ends[node - 1]; e < ends[node]; e++) {
      if (operands[e] != CONSTANT) {
        frontier.add(operands[e], Partials.times(adjoint, partials[e]));
      }
    }
    return ends[node] - ends[node - 1];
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
    for (int node = leaves + 1; node < nodes; node++) {
      for (int e = ends[node - 1]; e < ends[node]; e++) {
        marks[node] |= marks[operands[e]];
      }
    }
  }

  @Override
  public final int record(int a, double da) {
    int e = edges;
    int node = nodes;
    if (e >= operands.length || node >= ends.length) {
      grow();
    }
    operands[e] = a;
    partials[e] = da;
    ends[node] = e + 1;
    edges = e + 1;
    nodes = node + 1;
    return node;
  }

  @Override
  public final int record(int a, double da, int b, double db) {
    int e = edges;
    int node = nodes;
    if (e + 1 >= operands.length || node >= ends.length) {
      grow();
    }
    int[] to = operands;
    double[] slopes = partials;
    to[e] = a;
    to[e + 1] = b;
    slopes[e] = da;
    slopes[e + 1] = db;
    ends[node] = e + 2;
    edges = e + 2;
    nodes = node + 1;
    return node;
  }

  @Override
  public final void operand(int a, double da) {
    int e = edges;
    if (e >= operands.length) {
      grow();
    }
    operands[e] = a;
    partials[e] = da;
    ends[nodes - 1] = e + 1;
    edges = e + 1;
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
    if (a != CONSTANT && b != CONSTANT) {
      curvedNodes.add(nodes - 1);
      curvedLeft.add(a);
      curvedRight.add(b);
      curvatures.add(value);
    }
  }

  private void grow() {
    if (edges + 2 > operands.length) {
      operands = Arrays.copyOf(operands, Capacity.grown(operands.length, edges + 2));
      partials = Arrays.copyOf(partials, operands.length);
    }
    if (nodes == ends.length) {
      ends = Arrays.copyOf(ends, Capacity.grown(nodes, nodes + 1));
    }
  }
}
