package app;

final class Wing {
  static double cost(double span) {
    double best = 2;
    return (span - best) * (span - best);
  }
}
