package dev.karush.internal.qp;

/** A Givens rotation, reused so that updates allocate nothing. */
final class Rotation {
  private double cosine = 1;
  private double sine;

  /** Becomes the rotation that moves all of {@code zeroed} into {@code kept}, and returns that. */
  double merge(double kept, double zeroed) {
    double length = Math.sqrt(kept * kept + zeroed * zeroed);
    if (length < 1e-150 || length > 1e150) {
      length = Math.hypot(kept, zeroed);
    }
    cosine = length == 0 ? 1 : kept / length;
    sine = length == 0 ? 0 : zeroed / length;
    return length;
  }

  /** Rotates two vectors from one index up to another. */
  void apply(double[] kept, double[] zeroed, int from, int to) {
    double c = cosine;
    double s = sine;
    for (int i = from; i < to; i++) {
      double a = kept[i];
      double b = zeroed[i];
      kept[i] = c * a + s * b;
      zeroed[i] = c * b - s * a;
    }
  }

  /** Rotates two entries of one vector. */
  void applyWithin(double[] vector, int kept, int zeroed) {
    applyAcross(vector, kept, vector, zeroed);
  }

  /** Rotates an entry of one vector with an entry of another. */
  void applyAcross(double[] kept, int keptIndex, double[] zeroed, int zeroedIndex) {
    double a = kept[keptIndex];
    double b = zeroed[zeroedIndex];
    kept[keptIndex] = cosine * a + sine * b;
    zeroed[zeroedIndex] = cosine * b - sine * a;
  }
}
