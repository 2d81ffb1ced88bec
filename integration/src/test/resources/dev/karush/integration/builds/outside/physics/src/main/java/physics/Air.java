package physics;

public final class Air {
  public static double drag(double speed) {
    return Math.cosh(speed - 1);
  }
}
