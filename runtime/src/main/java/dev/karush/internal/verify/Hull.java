package dev.karush.internal.verify;

import dev.karush.internal.flat.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * The convex hull of some points plus the cone of some rays, and its element nearest the origin.
 *
 * <p>It is found by Lawson and Hanson's non-negative least squares, with a last coordinate that is
 * 1 for points and 0 for rays, and a target of 1 there. The solution is a multiple of the element.
 */
final class Hull {
  private static final double NEGLIGIBLE = 1e-14;

  private static final class Member {
    final double[] vector;
    final boolean isPoint;
    final int label;
    final double sign;
    double weight;

    Member(double[] vector, boolean isPoint, int label, double sign) {
      this.vector = vector;
      this.isPoint = isPoint;
      this.label = label;
      this.sign = sign;
    }
  }

  private final int n;
  private final List<Member> members = new ArrayList<>();
  private final List<Member> used = new ArrayList<>();
  private double largestPoint;

  Hull(int n) {
    this.n = n;
  }

  void addPoint(double[] point) {
    largestPoint = Math.max(largestPoint, Vectors.norm(point));
    members.add(new Member(point, true, -1, 0));
  }

  /** Adds a ray whose weight, times {@code sign}, counts towards a label. */
  void addRay(double[] ray, int label, double sign) {
    if (Vectors.norm(ray) > 0) {
      members.add(new Member(ray, false, label, sign));
    }
  }

  double largestPoint() {
    return largestPoint;
  }

  double[] nearestToOrigin() {
    double[] element = new double[n];
    if (largestPoint == 0) {
      return element;
    }
    for (int round = 0; round < 3 * n + 10 && enterSteepest(); round++) {
      boolean settled = false;
      while (!settled && !used.isEmpty()) {
        settled = moveTowards(unconstrainedWeights());
      }
    }
    for (Member member : used) {
      Vectors.addScaled(share(member), member.vector, element);
    }
    return element;
  }

  /** Adds the rays' weights in the nearest element to their labels' entries. */
  void addWeightsByLabel(double[] sums) {
    for (Member member : used) {
      if (!member.isPoint) {
        sums[member.label] += member.sign * share(member);
      }
    }
  }

  private double share(Member member) {
    double total = 0;
    for (Member other : used) {
      total += other.isPoint ? other.weight : 0;
    }
    return member.weight / total * largestPoint / length(member);
  }

  private double length(Member member) {
    return member.isPoint ? largestPoint : Vectors.norm(member.vector);
  }

  private double[] column(Member member) {
    double[] column = Arrays.copyOf(member.vector, n + 1);
    Vectors.scale(1 / length(member), column);
    column[n] = member.isPoint ? 1 : 0;
    return column;
  }

  private boolean enterSteepest() {
    double[] residual = new double[n + 1];
    residual[n] = 1;
    for (Member member : used) {
      Vectors.addScaled(-member.weight, column(member), residual);
    }
    Member steepest = null;
    double slope = NEGLIGIBLE;
    for (Member member : members) {
      double own = member.weight > 0 ? 0 : Vectors.dot(residual, column(member));
      if (own > slope) {
        slope = own;
        steepest = member;
      }
    }
    return steepest != null && used.size() <= n && used.add(steepest);
  }

  private double[] unconstrainedWeights() {
    var matrix = new DMatrixRMaj(n + 1, used.size());
    for (int k = 0; k < used.size(); k++) {
      double[] column = column(used.get(k));
      for (int j = 0; j <= n; j++) {
        matrix.set(j, k, column[j]);
      }
    }
    var target = new DMatrixRMaj(n + 1, 1);
    target.set(n, 0, 1);
    var weights = new DMatrixRMaj(used.size(), 1);
    var solver = LinearSolverFactory_DDRM.leastSquaresQrPivot(true, false);
    if (solver.setA(matrix)) {
      solver.solve(target, weights);
    }
    return weights.data;
  }

  /** Moves the weights as far as all stay positive, and says whether they arrived. */
  private boolean moveTowards(double[] wanted) {
    double step = 1;
    int blocking = -1;
    for (int k = 0; k < used.size(); k++) {
      double weight = used.get(k).weight;
      double limit = weight == 0 ? 0 : weight / (weight - wanted[k]);
      if (!(wanted[k] > 0) && !(limit > step)) {
        step = Double.isNaN(limit) ? 0 : limit;
        blocking = k;
      }
    }
    for (int k = 0; step > 0 && k < used.size(); k++) {
      used.get(k).weight += step * (wanted[k] - used.get(k).weight);
    }
    if (blocking >= 0) {
      used.remove(blocking).weight = 0;
    }
    return blocking < 0;
  }
}
