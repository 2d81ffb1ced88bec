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
