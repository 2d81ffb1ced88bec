package dev.karush.internal.eval.tape;

/**
 * Products as the difference of two gradients. Where a call without source takes p values, that is
 * 4p calls a product, and saves the p² calls and entries of its second differences.
 */
final class DifferencedOperator implements TapeOperator {
  /** The number of values in one call from which this is the better way. */
  static final int WIDE_CALL = 500;

  private final Recorder recorder;
  private final Rows rows;
  private final Inputs inputs;
  private final double[] point;
  private final double[] ahead;
  private final double[] behind;
  private final double[] rowWeights;
  private double[] adjoints = {};

  DifferencedOperator(Recorder recorder, Rows rows, int variableCount) {
    this.recorder = recorder;
    this.rows = rows;
    inputs = recorder.tape.inputs;
    point = new double[variableCount];
    ahead = new double[variableCount];
    behind = new double[variableCount];
    rowWeights = new double[rows.count()];
  }

  @Override
  public Demand demand() {
    return Demand.VALUES;
  }

  @Override
  public void prepare(double[] x, double[] weights, int firstRow) {
    System.arraycopy(x, 0, point, 0, point.length);
    System.arraycopy(weights, firstRow, rowWeights, 0, rowWeights.length);
  }

  @Override
  public void addProduct(double[] vector, double[] product) {
    double size = 0;
    for (int j : inputs.positions) {
      double scale = Math.max(Math.abs(point[j]), inputs.space.typical(j));
      size = scale > 0 ? Math.max(size, Math.abs(vector[j]) / scale) : size;
    }
    if (size == 0) {
      return;
    }
    double h = Axis.CURVATURE_STEP / size;
    for (int j : inputs.positions) {
      straddle(j, h * vector[j]);
    }
    addGradient(ahead, 1 / h, product);
    addGradient(behind, -1 / h, product);
  }

  /** Sets two values that lie a step apart, as evenly about the point as the bounds allow. */
  private void straddle(int j, double step) {
    double half = Math.abs(step) / 2;
    double lower = inputs.space.lower(j);
    double upper = inputs.space.upper(j);
    double middle = Math.max(lower + half, Math.min(point[j], upper - half));
    ahead[j] = Math.max(lower, Math.min(middle + step / 2, upper));
    behind[j] = Math.max(lower, Math.min(middle - step / 2, upper));
  }

  private void addGradient(double[] x, double scale, double[] product) {
    inputs.space.meter();
    recorder.record(x, Demand.SLOPES);
    adjoints = recorder.tape.adjoints(rows, rowWeights, 0, adjoints);
    for (int k = 0; k < inputs.count(); k++) {
      product[inputs.positions[k]] += scale * adjoints[k + 1];
    }
  }
}
