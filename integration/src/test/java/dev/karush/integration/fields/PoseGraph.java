package dev.karush.integration.fields;

import dev.karush.dsl.Each;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Variables;
import java.util.List;

/** Places a robot's poses so that they agree with its odometry. */
@SuppressWarnings("ArrayRecordComponent")
record PoseGraph(List<Edge> edges) {
  record Vec(double x, double y) {
    Vec minus(Vec other) {
      return new Vec(x - other.x, y - other.y);
    }

    Vec rotated(double angle) {
      double c = Math.cos(angle);
      double s = Math.sin(angle);
      return new Vec(c * x - s * y, s * x + c * y);
    }

    double squaredLength() {
      return x * x + y * y;
    }
  }

  record Pose(Vec position, double heading) {
    static Pose of(double[] row) {
      return new Pose(new Vec(row[0], row[1]), row[2]);
    }

    Pose seenFrom(Pose origin) {
      return new Pose(
          position.minus(origin.position).rotated(-origin.heading), heading - origin.heading);
    }
  }

  record Edge(int from, int to, Pose measured) {}

  @Variables
  record Trajectory(double[][] poses) {}

  @Objective
  double error(@Each("edges") Edge edge, double[][] poses) {
    Pose relative = Pose.of(poses[edge.to()]).seenFrom(Pose.of(poses[edge.from()]));
    double turn = wrap(relative.heading() - edge.measured().heading());
    return relative.position().minus(edge.measured().position()).squaredLength() + turn * turn;
  }

  @Equality
  double[] anchor(double[][] poses) {
    return poses[0].clone();
  }

  private static double wrap(double angle) {
    while (angle > Math.PI) {
      angle -= 2 * Math.PI;
    }
    while (angle < -Math.PI) {
      angle += 2 * Math.PI;
    }
    return angle;
  }
}
