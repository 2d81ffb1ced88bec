package dev.karush;

/**
 * The largest error in each of the KKT conditions, in the user's units. An error that could not be
 * computed is NaN.
 *
 * @param stationarity the largest entry of |∇L + z|
 * @param feasibility the largest violation of a constraint or a bound
 * @param dualFeasibility the most by which an inequality's multiplier is negative
 * @param complementarity the largest product of a multiplier and the room in its inequality or
 *     bound
 */
public record KktResidual(
    double stationarity, double feasibility, double dualFeasibility, double complementarity) {
  /** The largest of the four. */
  public double max() {
    return Math.max(
        Math.max(stationarity, feasibility), Math.max(dualFeasibility, complementarity));
  }
}
