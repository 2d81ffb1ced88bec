package dev.karush.internal.qp;

import dev.karush.internal.flat.Vectors;
import java.util.Arrays;

/**
 * The primal active-set iteration (Nocedal and Wright, algorithm 16.3), for an objective that may
 * be indefinite and may charge for violated rows. No step raises that objective.
 */
final class Descent {
  /** What is minimised. */
  enum Goal {
    /** The sum of the violations. */
    VIOLATION,
    /** The quadratic plus the sum of the violations. */
    ELASTIC,
    /** The quadratic, with no row violated. */
    QUADRATIC
  }

  /** A slope or multiplier below this share of the gradient's terms is rounding. */
  private static final double ROUNDING = 1e-14;

  /** Curvature must be this many times its rounding error to be followed with no slope. */
  private static final double CLEARLY_NEGATIVE = 1e4;

  private static final int ITERATIONS_PER_CONSTRAINT = 20;
  private static final int ITERATIONS_PER_POLL = 32;
  private static final int NONE = -1;

  /** 2³² over the golden ratio, whose multiples follow no short cycle. */
  private static final int SCATTER = 0x9E3779B9;

  final double[] multipliers;
  final double[] boundMultipliers;

  private final QuadraticProgram program;
  private final NullSpace nullSpace;
  private final WorkingSet workingSet;
  private final Position position;
  private final Runnable poll;
  private final int n;
  private final int m;
  private final double[] gradient;
  private final double[] direction;
  private final double[] slopes;

  /** Constraints that came straight back when released, since the point last moved. */
  private final boolean[] stuck;

  private Goal goal = Goal.VIOLATION;
  private double noise;
  private double reaction;
  private boolean atCurvedMinimum;
  private int released;
  private int standstills;
  private int changes;

  Descent(
      QuadraticProgram program,
      NullSpace nullSpace,
      WorkingSet workingSet,
      Position position,
      Runnable poll) {
    this.program = program;
    this.nullSpace = nullSpace;
    this.workingSet = workingSet;
    this.position = position;
    this.poll = poll;
    n = program.variableCount;
    m = program.rowCount;
    multipliers = new double[m];
    boundMultipliers = new double[n];
    gradient = new double[n];
    direction = new double[n];
    slopes = new double[n];
    stuck = new boolean[n + m];
  }

  /** How often the working set has changed, over all calls. */
  int changes() {
    return changes;
  }

  /** Rounding in the rows' reactions, which these multipliers foretell, also blurs the slopes. */
  void expect(double[] guessedMultipliers) {
    reaction = 0;
    for (int i = 0; i < m; i++) {
      reaction += Math.abs(guessedMultipliers[i]) * program.rowNorm(i);
    }
  }

  /** Descends to a local minimum, and sets the multipliers there. */
  void minimise(Goal what) {
    begin(what);
    for (int k = 1; k <= ITERATIONS_PER_CONSTRAINT * (n + m); k++) {
      if (goal == Goal.VIOLATION && position.isFeasible()) {
        return;
      }
      if (k % ITERATIONS_PER_POLL == 0) {
        poll.run();
      }
      if (!(newtonStep() || heldStep() || release() || curvatureStep())) {
        settleMultipliers();
        return;
      }
    }
    workingSet.multipliers(gradient, multipliers, boundMultipliers);
    settleMultipliers();
  }

  private void begin(Goal what) {
    goal = what;
    if (goal == Goal.VIOLATION) {
      nullSpace.holdAll();
    } else {
      nullSpace.factorHessian();
    }
    Arrays.fill(stuck, false);
    atCurvedMinimum = false;
    released = NONE;
    standstills = 0;
    updateGradient();
  }

  private void updateGradient() {
    double size = goal == Goal.QUADRATIC ? reaction : 0;
    if (goal == Goal.VIOLATION) {
      Arrays.fill(gradient, 0);
    } else {
      program.hessianTimes(position.step, gradient);
      for (int j = 0; j < n; j++) {
        double terms = Math.abs(gradient[j]) + Math.abs(program.gradient[j]);
        size = terms > size && workingSet.side(j) == 0 ? terms : size;
        gradient[j] += program.gradient[j];
      }
    }
    for (int i = 0; i < m; i++) {
      if (position.violations[i] != 0) {
        program.addRow(position.violations[i], i, gradient);
        size = Math.max(size, program.rowNorm(i));
      }
    }
    noise = ROUNDING * size;
  }

  /** Heads for the minimum over the curved vectors. */
  private boolean newtonStep() {
    if (atCurvedMinimum || !(measureSlopes(0, nullSpace.curved()) > noise / 32)) {
      return false;
    }
    nullSpace.newtonDirection(slopes, direction);
    atCurvedMinimum = advance(1, 0);
    return true;
  }

  /** Lets the steepest of the held directions move. */
  private boolean heldStep() {
    if (!(measureSlopes(nullSpace.curved(), nullSpace.size()) > noise)) {
      return false;
    }
    nullSpace.gatherHeld(slopes);
    if (goal == Goal.VIOLATION) {
      Vectors.copy(nullSpace.vector(0), direction);
      advance(Double.POSITIVE_INFINITY, pointDownhill());
    } else if (nullSpace.tryToCurve(nullSpace.curved())) {
      atCurvedMinimum = false;
    } else {
      nullSpace.conjugateDirection(direction);
      double descent = pointDownhill();
      double curvature = nullSpace.curvature();
      advance(curvature > 0 ? descent / curvature : Double.POSITIVE_INFINITY, 0);
      atCurvedMinimum = false;
    }
    return true;
  }

  /** Leaves a saddle along a held vector. */
  private boolean curvatureStep() {
    for (int j = nullSpace.curved(); j < nullSpace.size() && goal != Goal.VIOLATION; j++) {
      if (standstills == 0
          && !nullSpace.tryToCurve(j)
          && nullSpace.curvature() < -CLEARLY_NEGATIVE * nullSpace.curvatureNoise()) {
        nullSpace.conjugateDirection(direction);
        pointDownhill();
        advance(Double.POSITIVE_INFINITY, 0);
        atCurvedMinimum = false;
        return true;
      }
    }
    return false;
  }

  /** Sets the slopes along some vectors of the null space, and returns the largest magnitude. */
  private double measureSlopes(int from, int to) {
    double largest = 0;
    for (int j = from; j < to; j++) {
      slopes[j] = Vectors.dot(nullSpace.vector(j), gradient);
      largest = Math.max(largest, Math.abs(slopes[j]));
    }
    return largest;
  }

  /** Reverses the direction if it climbs, and returns the rate of descent. */
  private double pointDownhill() {
    double slope = Vectors.dot(direction, gradient);
    if (slope > 0) {
      Vectors.scale(-1, direction);
    }
    return Math.abs(slope);
  }

  /** Moves, and says whether it was as far as the limit. */
  private boolean advance(double limit, double descent) {
    int blocker = position.advance(direction, limit, descent);
    if (position.length() > 0) {
      if (standstills > 0) {
        Arrays.fill(stuck, false);
      }
      standstills = 0;
    } else {
      standstills++;
      if (blocker == released && released != NONE) {
        stuck[released] = true;
      }
    }
    released = NONE;
    changes += blocker == Position.UNBLOCKED ? 0 : 1;
    updateGradient();
    return blocker == Position.UNBLOCKED;
  }

  /**
   * Drops the constraint whose multiplier is furthest out of range. At a degenerate vertex that
   * rule can cycle, so after many steps of no length the choice rotates among all such constraints.
   */
  private boolean release() {
    workingSet.multipliers(gradient, multipliers, boundMultipliers);
    boolean rotates = standstills > n;
    int first = rotates ? Math.floorMod((standstills * SCATTER) >>> 8, n + m) : 0;
    int chosen = NONE;
    double worst = noise;
    for (int k = 0; k < n + m && !(rotates && chosen != NONE); k++) {
      int constraint = first + k < n + m ? first + k : first + k - n - m;
      double excess = excess(constraint);
      if (excess > worst && !stuck[constraint]) {
        chosen = constraint;
        worst = excess;
      }
    }
    if (chosen == NONE) {
      return false;
    }
    if (chosen < n) {
      workingSet.removeBound(chosen);
    } else {
      releaseRow(chosen - n);
    }
    released = chosen;
    changes++;
    return true;
  }

  private void releaseRow(int row) {
    workingSet.removeRow(row);
    if (multipliers[row] > 0 || program.isEquality(row)) {
      position.violations[row] = (byte) Math.signum(multipliers[row]);
      updateGradient();
    }
  }

  /** The rate at which leaving a constraint lowers the objective, per unit of distance from it. */
  private double excess(int constraint) {
    if (constraint < n) {
      return -workingSet.side(constraint) * boundMultipliers[constraint];
    }
    int row = constraint - n;
    double multiplier = multipliers[row];
    return multiplier == 0
        ? 0
        : Math.abs(multiplier - inRange(row, multiplier)) * program.rowNorm(row);
  }

  private double inRange(int row, double multiplier) {
    double most = goal == Goal.QUADRATIC ? Double.POSITIVE_INFINITY : 1;
    return Math.max(program.isEquality(row) ? -most : 0, Math.min(multiplier, most));
  }

  /** Removes rounding from the signs, and gives each violated row its price. */
  private void settleMultipliers() {
    for (int i = 0; i < m; i++) {
      multipliers[i] = inRange(i, multipliers[i]) + position.violations[i];
    }
    for (int j = 0; j < n; j++) {
      if (excess(j) > 0) {
        boundMultipliers[j] = 0;
      }
    }
  }
}
