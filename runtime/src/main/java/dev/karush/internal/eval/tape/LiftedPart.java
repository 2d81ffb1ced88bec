package dev.karush.internal.eval.tape;

import dev.karush.internal.eval.block.Block;
import dev.karush.spi.Fact;
import dev.karush.spi.Part;
import dev.karush.spi.Recording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * A method with kinks replaced by auxiliary variables. It is two blocks on one tape: the method's
 * own rows, and those that hold each auxiliary variable beyond the sides of its kink.
 */
public final class LiftedPart {
  /** A block, and those of its rows that are not proved linear. */
  public record Piece(Block block, BitSet nonlinearRows) {}

  private final Recorder original;
  private final KinkLog log;
  private final int[] roots;
  private final int firstAuxiliary;
  private final boolean kinksRemain;
  private final Piece own;
  private final Piece sides;
  private final double[] least;
  private final double[] most;
  private boolean anyCurved;

  private LiftedPart(
      Part part,
      Recording recording,
      Recorder original,
      KinkLog log,
      KinkPlan plan,
      double[] x,
      int firstAuxiliary) {
    this.original = original;
    this.log = log;
    this.firstAuxiliary = firstAuxiliary;
    roots = Arrays.copyOf(plan.roots.array(), plan.roots.size());
    kinksRemain = plan.kinksRemain;
    Replacement replacement = new Replacement(plan, original.tape.leaves + 1);
    Inputs inputs = new Inputs(original.tape.inputs, firstAuxiliary, roots.length);
    FlatTape tape = new FlatTape(part.name(), inputs, replacement);
    double[] start = Arrays.copyOf(x, firstAuxiliary + roots.length);
    extend(start);
    Recorder recorder = new Recorder(tape, recording, start);
    recorder.recordInPlace(Demand.CURVATURE_SHAPE);
    boolean[] nonlinear = nonlinearNodes(tape);
    if (kinksRemain || part.facts().contains(Fact.BRANCHES)) {
      Arrays.fill(nonlinear, true);
    }
    own = piece(recorder, tape.rows, nonlinear);
    sides = piece(recorder, replacement.sides, nonlinear);
    least = new double[roots.length];
    most = new double[roots.length];
    Arrays.fill(least, Double.NEGATIVE_INFINITY);
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    boolean[] curved = curvedOperands(tape);
    for (int kink = 0; kink < log.count(); kink++) {
      int auxiliary = plan.auxiliaries[kink];
      if (auxiliary != KinkPlan.KEPT && curved[original.tape.leaves + 1 + auxiliary]) {
        anyCurved = true;
        confine(auxiliary, kink);
      }
    }
  }

  /** Narrows an auxiliary variable to the values that a kink can take whatever the variables. */
  private void confine(int auxiliary, int kink) {
    Kink kind = log.kind(kink);
    for (int side = 0; side < 2; side++) {
      double operand = log.operand(kink, side);
      if (kind == Kink.ABS || original.tape.node(operand) == Graph.CONSTANT) {
        double limit = kind == Kink.ABS ? 0 : original.tape.value(operand);
        if (kind == Kink.MIN) {
          most[auxiliary] = Math.min(most[auxiliary], limit);
        } else {
          least[auxiliary] = Math.max(least[auxiliary], limit);
        }
      }
    }
  }

  /**
   * Lifts what it can of an objective or an inequality, whose rows times {@code sign} are wanted
   * low. Empty if that is nothing, or if the kinks that are met may differ from point to point.
   */
  public static Optional<LiftedPart> of(
      Part part, Recording recording, Space space, double[] x, int sign, int firstAuxiliary) {
    KinkLog log = new KinkLog();
    FlatTape tape = new FlatTape(part.name(), new Inputs(space, part.variables()), log);
    Recorder original = new Recorder(tape, recording, x);
    original.recordInPlace(Demand.SLOPES);
    if (tape.branched()) {
      return Optional.empty();
    }
    KinkPlan plan = new KinkPlan(tape, log, sign, !part.facts().contains(Fact.BRANCHES));
    return plan.roots.size() == 0
        ? Optional.empty()
        : Optional.of(new LiftedPart(part, recording, original, log, plan, x, firstAuxiliary));
  }

  public int auxiliaryCount() {
    return roots.length;
  }

  public boolean kinksRemain() {
    return kinksRemain;
  }

  /** Whether a replaced kink leads into a nonlinear operation. */
  public boolean hasCurvedKink() {
    return anyCurved;
  }

  public Piece own() {
    return own;
  }

  public Piece sides() {
    return sides;
  }

  /** Sets this part's auxiliary variables to the values of their kinks. */
  public void extend(double[] x) {
    original.record(x, Demand.VALUES);
    for (int k = 0; k < roots.length; k++) {
      x[firstAuxiliary + k] = original.tape.value(log.result(roots[k]));
    }
  }

  /** Sets the bounds of this part's auxiliary variables. */
  public void bound(double[] lower, double[] upper) {
    System.arraycopy(least, 0, lower, firstAuxiliary, least.length);
    System.arraycopy(most, 0, upper, firstAuxiliary, most.length);
  }

  /** The nodes that lead into a nonlinear operation, which may be undefined for some values. */
  private static boolean[] curvedOperands(Graph graph) {
    graph.index();
    boolean[] curved = new boolean[graph.nodes];
    for (int k = 0; k < graph.curvatures.size(); k++) {
      curved[graph.curvedLeft.get(k)] = true;
      curved[graph.curvedRight.get(k)] = true;
    }
    for (int node = graph.nodes - 1; node > graph.leaves; node--) {
      for (int e = graph.firstEdge(node); curved[node] && e < graph.endEdge(node); e++) {
        curved[graph.operandAt(e)] = true;
      }
    }
    return curved;
  }

  private static Piece piece(Recorder recorder, Rows rows, boolean[] nonlinearNodes) {
    BitSet nonlinear = new BitSet();
    for (int row = 0; row < rows.count(); row++) {
      nonlinear.set(row, nonlinearNodes[rows.node(row)]);
    }
    return new Piece(new TapeBlock(recorder, rows, rows.count(), false), nonlinear);
  }

  private static boolean[] nonlinearNodes(Graph graph) {
    boolean[] active = graph.activity();
    boolean[] nonlinear = new boolean[graph.nodes];
    for (int k = 0; k < graph.curvatures.size(); k++) {
      nonlinear[graph.curvedNodes.get(k)] |=
          active[graph.curvedLeft.get(k)] && active[graph.curvedRight.get(k)];
    }
    graph.spreadForward(nonlinear);
    return nonlinear;
  }
}
