package dev.karush.examples.power;

import java.util.List;

/**
 * The parts of a power grid that are in service. Powers are in units of {@code baseMva}, and angles
 * in radians. Each part's {@code index} is its place in its list.
 */
public record Grid(double baseMva, List<Bus> buses, List<Generator> generators, List<End> ends) {
  /** An interval, either end of which may be infinite. */
  public record Range(double min, double max) {
    static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** A node, with its demand and its admittance to the ground. */
  public record Bus(
      int index,
      boolean isReference,
      double realDemand,
      double reactiveDemand,
      double conductance,
      double susceptance,
      Range voltage) {}

  /** A plant, whose hourly cost is a quadratic in its real power. */
  public record Generator(
      int index,
      int bus,
      Range real,
      Range reactive,
      double quadraticCost,
      double linearCost,
      double fixedCost) {}

  /**
   * One end of a line or transformer, through which power leaves the bus {@code near}.
   *
   * @param own the admittance that acts on the near voltage alone
   * @param mutual the admittance between the two buses
   * @param shift what a transformer takes off the angle from near to far
   * @param rating the most apparent power that may pass
   * @param maxAngle the most by which the near bus's angle may lead the far one's
   */
  public record End(
      int index,
      int near,
      int far,
      Admittance own,
      Admittance mutual,
      double shift,
      double rating,
      double maxAngle) {}

  /** The complex number g + jb. */
  public record Admittance(double g, double b) {}
}
