package dev.karush.integration.fields;

import dev.karush.dsl.Bounds;
import dev.karush.dsl.Inequality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Variables;
import java.util.stream.IntStream;

/** The stiffest truss of a given volume, whose bars run from a wall to one loaded joint. */
@SuppressWarnings("ArrayRecordComponent")
final class Truss {
  static final class Bar {
    private final double dx;
    private final double dy;

    Bar(double dx, double dy) {
      this.dx = dx;
      this.dy = dy;
    }

    double getLength() {
      return Math.hypot(dx, dy);
    }

    double[] getDirection() {
      return new double[] {dx / getLength(), dy / getLength()};
    }
  }

  @Variables
  record Design(@Bounds(min = 1e-3) double[] areas) {}

  private final Bar[] bars;
  private final double[] load;
  private final double volume;

  Truss(double[] load, double volume, Bar... bars) {
    this.load = load;
    this.volume = volume;
    this.bars = bars;
  }

  @Objective
  double compliance(double[] areas) {
    double[][] stiffness = new double[2][2];
    int index = 0;
    for (Bar bar : bars) {
      assemble(stiffness, bar, areas[index++]);
    }
    double[] displacement = Elimination.solve(stiffness, load);
    return load[0] * displacement[0] + load[1] * displacement[1];
  }

  private void assemble(double[][] stiffness, Bar bar, double area) {
    double[] direction = bar.getDirection();
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        stiffness[i][j] += area / bar.getLength() * direction[i] * direction[j];
      }
    }
  }

  @Inequality
  double material(double[] areas) {
    return IntStream.range(0, bars.length).mapToDouble(k -> areas[k] * bars[k].getLength()).sum()
        - volume;
  }
}
