package dev.karush.internal.qp;

import dev.karush.internal.flat.Vectors;
import java.util.Arrays;

/** A point of the box, the rows' values there, and the ratio test that moves it. */
final class Position {
  /** What {@link #advance} returns when no constraint joined the working set. */
  static final int UNBLOCKED = -1;

  /** A row this near to zero, as a distance in the variables, is as good as zero. */
  private static final double RESOLUTION = 1e-15;

  /** A constraint at no more than this cosine to a direction depends on the working set. */
  private static final double PARALLEL = 1e-12;

  final double[] step;
  final double[] rowValues;

  /** +1 for a row that counts as violated above, −1 below, 0 for one that holds or is held. */
  final byte[] violations;

  private final QuadraticProgram program;
  private final WorkingSet workingSet;
  private final int n;
  private final int m;
  private final double[] rowSlopes;
  private double resolution;
  private double length;

  Position(QuadraticProgram program, WorkingSet workingSet) {
    this.program = program;
    this.workingSet = workingSet;
    n = program.variableCount;
    m = program.rowCount;
    step = new double[n];
    rowValues = new double[m];
    violations = new byte[m];
    rowSlopes = new double[m];
  }

  /** Evaluates the rows at {@link #step}. */
  void evaluateRows() {
    for (int i = 0; i < m; i++) {
      rowValues[i] = program.rows[i] + program.rowTimes(i, step);
    }
    resolution = RESOLUTION * (1 + Vectors.norm(step));
  }

  /** Marks the rows outside the working set that are violated. */
  void classifyRows() {
    for (int i = 0; i < m; i++) {
      boolean violated = !workingSet.holds(i) && !isMet(i);
      violations[i] = (byte) (violated ? Math.signum(rowValues[i]) : 0);
    }
  }

  boolean isMet(int row) {
    return program.violation(row, rowValues[row]) <= allowance(row);
  }

  boolean isFeasible() {
    for (byte violation : violations) {
      if (violation != 0) {
        return false;
      }
    }
    return true;
  }

  /** Moves each violated row so that it is just met here. */
  void relaxViolatedRows() {
    for (int i = 0; i < m; i++) {
      if (violations[i] != 0) {
        rowValues[i] = 0;
      }
    }
    Arrays.fill(violations, (byte) 0);
  }

  /** The multiple of the direction that the last {@link #advance} took. */
  double length() {
    return length;
  }

  /**
   * Moves along a direction of the null space as far as the limit, or up to a constraint, which
   * then joins the working set. Harris's two passes choose, among constraints that are reached
   * together, the one that keeps the set best conditioned.
   *
   * @param descent the rate at which the objective falls if it is linear, else zero. While it stays
   *     positive, violated inequalities are passed without stopping.
   * @return a variable's index, a row's index plus the number of variables, or {@link #UNBLOCKED}
   */
  int advance(double[] direction, double limit, double descent) {
    double negligible = PARALLEL * Vectors.norm(direction);
    double reach = limit;
    for (int j = 0; j < n; j++) {
      if (Math.abs(direction[j]) > negligible) {
        reach = Math.min(reach, distanceToBound(j, direction[j]));
      }
    }
    for (int i = 0; i < m; i++) {
      rowSlopes[i] = workingSet.holds(i) ? 0 : program.rowTimes(i, direction);
      if (approaches(i, negligible) && !(descent > 0 && isPassable(i))) {
        reach = Math.min(reach, distanceToRow(i, allowance(i)));
      }
    }
    if (descent > 0) {
      reach = passViolatedRows(reach, descent, negligible);
    }
    int blocker = reach < limit ? firmestWithin(reach, direction, negligible) : UNBLOCKED;
    if (blocker == UNBLOCKED) {
      length = Double.isFinite(reach) ? reach : 0;
    } else {
      length =
          blocker < n
              ? distanceToBound(blocker, direction[blocker])
              : distanceToRow(blocker - n, 0);
    }
    move(direction);
    if (descent > 0) {
      reclassifyPassedRows(negligible);
    }
    if (blocker >= n) {
      violations[blocker - n] = 0;
      workingSet.addRow(blocker - n, 0);
    } else if (blocker != UNBLOCKED) {
      fix(blocker, direction[blocker], 0);
    }
    return blocker;
  }

  /** Puts a variable on the bound that lies this way, and says whether the set could hold it. */
  boolean fix(int variable, double way, double independence) {
    step[variable] = way > 0 ? program.upper[variable] : program.lower[variable];
    return workingSet.addBound(variable, way > 0 ? 1 : -1, independence);
  }

  double distanceToBound(int variable, double slope) {
    double bound = slope > 0 ? program.upper[variable] : program.lower[variable];
    return (bound - step[variable]) / slope;
  }

  private double distanceToRow(int row, double overshoot) {
    return Math.max(0, -rowValues[row] / rowSlopes[row] + overshoot / Math.abs(rowSlopes[row]));
  }

  private double allowance(int row) {
    return resolution * program.rowNorm(row);
  }

  private boolean approaches(int row, double negligible) {
    double slope = rowSlopes[row];
    if (!(Math.abs(slope) > negligible * program.rowNorm(row))) {
      return false;
    }
    return violations[row] == 0
        ? slope > 0 || program.isEquality(row)
        : violations[row] * slope < 0;
  }

  private boolean isPassable(int row) {
    return violations[row] != 0 && !program.isEquality(row);
  }

  /** Takes the violated inequalities in the order they are met, until one ends the descent. */
  private double passViolatedRows(double reach, double descent, double negligible) {
    double remaining = descent;
    while (true) {
      int next = UNBLOCKED;
      double nearest = reach;
      for (int i = 0; i < m; i++) {
        if (isPassable(i) && approaches(i, negligible) && distanceToRow(i, 0) < nearest) {
          next = i;
          nearest = distanceToRow(i, 0);
        }
      }
      if (next == UNBLOCKED) {
        return reach;
      }
      remaining += rowSlopes[next];
      if (remaining <= PARALLEL * descent) {
        return nearest;
      }
      violations[next] = 0;
    }
  }

  private int firmestWithin(double reach, double[] direction, double negligible) {
    int firmest = UNBLOCKED;
    double steepest = negligible;
    for (int j = 0; j < n; j++) {
      if (Math.abs(direction[j]) > steepest && distanceToBound(j, direction[j]) <= reach) {
        firmest = j;
        steepest = Math.abs(direction[j]);
      }
    }
    for (int i = 0; i < m; i++) {
      if (approaches(i, steepest) && distanceToRow(i, 0) <= reach) {
        firmest = n + i;
        steepest = Math.abs(rowSlopes[i]) / program.rowNorm(i);
      }
    }
    return firmest;
  }

  private void move(double[] direction) {
    for (int j = 0; j < n; j++) {
      double moved = step[j] + length * direction[j];
      step[j] = moved < program.lower[j] ? program.lower[j] : Math.min(moved, program.upper[j]);
    }
    resolution = Math.max(resolution, RESOLUTION * (1 + Vectors.norm(step)));
    Vectors.addScaled(length, rowSlopes, rowValues);
  }

  /** Rows may have been met together with the blocker, or been passed only in anticipation. */
  private void reclassifyPassedRows(double negligible) {
    for (int i = 0; i < m; i++) {
      if (approaches(i, negligible) && isMet(i)) {
        violations[i] = 0;
      } else if (rowSlopes[i] < 0 && !program.isEquality(i) && !isMet(i)) {
        violations[i] = 1;
      }
    }
  }
}
