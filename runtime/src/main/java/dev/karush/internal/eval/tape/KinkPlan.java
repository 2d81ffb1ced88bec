package dev.karush.internal.eval.tape;

import dev.karush.internal.eval.block.IntList;
import java.util.Arrays;

/**
 * Decides which kinks of a run an auxiliary variable may replace. A max may go if every path from
 * it to a row presses it down, and a min if every path presses it up. A kink whose only use is as
 * an operand of a like one shares that one's variable, so a running max needs just one.
 */
final class KinkPlan {
  static final int KEPT = -1;

  /** What paths from the rows do to a node: reach it, press it down, press it up. */
  private static final int REACHED = 1;

  private static final int DOWN = 2;
  private static final int UP = 4;

  /** A running max often starts from the lowest double, which makes no constraint worth having. */
  private static final double HUGE = 1e300;

  /** For each kink, its auxiliary variable or {@link #KEPT}. */
  final int[] auxiliaries;

  /** For each side of each kink, whether it needs no row. */
  final boolean[] omitted;

  /** For each auxiliary variable, the kink whose value it takes. */
  final IntList roots = new IntList();

  /** Whether a kink in the variables reaches a row and stays. */
  boolean kinksRemain;

  private final FlatTape tape;
  private final KinkLog log;
  private final boolean mayShare;
  private final boolean[] active;
  private final int[] pressures;
  private final int[] uses;

  /** For each node, the kink that made it, or {@link #KEPT}. */
  private final int[] kinkAt;

  /** For each kink, the side of a later kink that is its only use, or {@link #KEPT}. */
  private final int[] soleUse;

  /**
   * Plans for rows that are wanted low after multiplying by {@code sign}. Sharing changes the value
   * that the inner kink gives, so the caller forbids it if a condition might read that value.
   */
  KinkPlan(FlatTape tape, KinkLog log, int sign, boolean mayShare) {
    this.tape = tape;
    this.log = log;
    this.mayShare = mayShare;
    auxiliaries = filled(log.count());
    soleUse = filled(log.count());
    omitted = new boolean[2 * log.count()];
    tape.index();
    active = tape.activity();
    pressures = new int[tape.nodes];
    uses = new int[tape.nodes];
    kinkAt = filled(tape.nodes);
    for (int kink = 0; kink < log.count(); kink++) {
      kinkAt[tape.node(log.result(kink))] = kink;
    }
    kinkAt[Graph.CONSTANT] = KEPT;
    for (int e = 0; e < tape.edges; e++) {
      uses[tape.operandAt(e)]++;
    }
    for (int row = 0; row < tape.rows.count(); row++) {
      pressures[tape.rows.node(row)] = REACHED | (sign > 0 ? DOWN : UP);
      uses[tape.rows.node(row)]++;
    }
    for (int node = tape.nodes - 1; node > tape.leaves; node--) {
      if (pressures[node] != 0 && active[node]) {
        visit(node);
      }
    }
  }

  private void visit(int node) {
    int kink = kinkAt[node];
    if (kink != KEPT && (pressures[node] & (log.kind(kink) == Kink.MIN ? DOWN : UP)) == 0) {
      replace(kink);
      return;
    }
    kinksRemain |= kink != KEPT;
    // The side of a max or min that loses here may win elsewhere, and is pressed like the winner.
    boolean monotone = kink != KEPT && log.kind(kink) != Kink.ABS;
    for (int e = tape.firstEdge(node); e < tape.endEdge(node); e++) {
      pressures[tape.operandAt(e)] |= through(pressures[node], monotone ? 1 : tape.partials[e]);
    }
  }

  private static int through(int pressure, double partial) {
    int mirrored = ((pressure & DOWN) != 0 ? UP : 0) | ((pressure & UP) != 0 ? DOWN : 0);
    if (Double.isNaN(partial)) {
      return pressure | mirrored;
    }
    return REACHED | (partial > 0 ? pressure : partial < 0 ? mirrored : 0);
  }

  private void replace(int kink) {
    Kink kind = log.kind(kink);
    int use = soleUse[kink];
    if (use == KEPT) {
      auxiliaries[kink] = roots.size();
      roots.add(kink);
    } else {
      auxiliaries[kink] = auxiliaries[use / 2];
      omitted[use] = true;
    }
    if (kind == Kink.ABS) {
      pressures[tape.node(log.operand(kink, 0))] |= REACHED | DOWN | UP;
      return;
    }
    for (int side = 0; side < 2; side++) {
      double operand = log.operand(kink, side);
      int node = tape.node(operand);
      pressures[node] |= REACHED | (kind == Kink.MAX ? DOWN : UP);
      omitted[2 * kink + side] = !active[node] && kind.sign() * tape.value(operand) < -HUGE;
      if (mayShare && uses[node] == 1 && isResultOfLike(operand, kind)) {
        soleUse[kinkAt[node]] = 2 * kink + side;
      }
    }
  }

  /** A node may also stand for its value plus a constant, so the values must agree too. */
  private boolean isResultOfLike(double operand, Kink kind) {
    int inner = kinkAt[tape.node(operand)];
    return inner != KEPT
        && log.kind(inner).sign() == kind.sign()
        && tape.value(log.result(inner)) == tape.value(operand);
  }

  private static int[] filled(int length) {
    int[] array = new int[length];
    Arrays.fill(array, KEPT);
    return array;
  }
}
