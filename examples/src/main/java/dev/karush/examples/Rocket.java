package dev.karush.examples;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.exp;

import dev.karush.Solution;
import dev.karush.dsl.Bounds;
import dev.karush.dsl.Each;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Sense;
import dev.karush.dsl.Variables;
import java.util.Arrays;

/**
 * Goddard's rocket: choose the thrust over time that lifts a rocket highest, against gravity and a
 * drag that thins with height. The trapezoidal rule joins each moment to the next. The units make
 * the Earth's radius, its gravity and the mass at launch 1, as in the COPS collection.
 */
public record Rocket(int steps) {
  private static final double EMPTY_MASS = 0.6;
  private static final double FULL_THRUST = 3.5;
  private static final double EXHAUST_SPEED = 0.5;
  private static final double DRAG = 310;
  private static final double THINNING = 500;

  /** The state at each of the moments 0 to {@code steps}, and the time between two of them. */
  @Variables
  public record Flight(
      @Bounds(min = 1) double[] height,
      @Bounds(min = 0) double[] speed,
      @Bounds(min = EMPTY_MASS, max = 1) double[] mass,
      @Bounds(min = 0, max = FULL_THRUST) double[] thrust,
      @Bounds(min = 0) double interval) {}

  public Rocket {
    if (steps < 1) {
      throw new IllegalArgumentException("A flight needs at least 1 step, not " + steps + ".");
    }
  }

  @Objective(Sense.MAXIMIZE)
  double apex(double[] height) {
    return height[steps];
  }

  @Equality
  boolean climbs(@Each("steps") int k, double[] height, double[] speed, double interval) {
    return height[k + 1] - height[k] == interval * (speed[k] + speed[k + 1]) / 2;
  }

  @Equality
  boolean accelerates(
      @Each("steps") int k,
      double[] height,
      double[] speed,
      double[] mass,
      double[] thrust,
      double interval) {
    double before = acceleration(height[k], speed[k], mass[k], thrust[k]);
    double after = acceleration(height[k + 1], speed[k + 1], mass[k + 1], thrust[k + 1]);
    return speed[k + 1] - speed[k] == interval * (before + after) / 2;
  }

  @Equality
  boolean burns(@Each("steps") int k, double[] mass, double[] thrust, double interval) {
    return mass[k] - mass[k + 1] == interval * (thrust[k] + thrust[k + 1]) / 2 / EXHAUST_SPEED;
  }

  private static double acceleration(double height, double speed, double mass, double thrust) {
    double drag = DRAG * speed * speed * exp(-THINNING * (height - 1));
    return (thrust - drag) / mass - 1 / (height * height);
  }

  /** Finds the best flight that starts full and at rest, and ends empty. */
  public Solution<Flight, RocketProblem.Constraints> solve() {
    Flight guess = filledWith(1, 1.0 / steps);
    for (int k = 0; k <= steps; k++) {
      double elapsed = (double) k / steps;
      guess.speed()[k] = elapsed * (1 - elapsed);
      guess.mass()[k] = 1 - (1 - EMPTY_MASS) * elapsed;
      guess.thrust()[k] = FULL_THRUST / 2;
    }
    return RocketProblem.of(this)
        .withBounds(endsFixed(NEGATIVE_INFINITY), endsFixed(POSITIVE_INFINITY))
        .solve(guess);
  }

  /** One side of the bounds. A variable is fixed by giving both sides the same value. */
  private Flight endsFixed(double elsewhere) {
    Flight side = filledWith(elsewhere, elsewhere);
    side.height()[0] = 1;
    side.speed()[0] = 0;
    side.mass()[0] = 1;
    side.mass()[steps] = EMPTY_MASS;
    return side;
  }

  private Flight filledWith(double value, double interval) {
    double[] moments = new double[steps + 1];
    Arrays.fill(moments, value);
    return new Flight(moments, moments.clone(), moments.clone(), moments.clone(), interval);
  }

  /** Solves a flight whose number of steps is the argument, or 400. */
  public static void main(String[] args) {
    System.out.println(new Rocket(args.length == 0 ? 400 : Integer.parseInt(args[0])).solve());
  }
}
