package dev.karush.internal.eval.tape;

import java.util.Arrays;

/** Products from the second partials on the tape. */
final class SweptOperator implements TapeOperator {
  private final Recorder recorder;
  private final Rows rows;
  private final HessianSweeps sweeps;

  /** Kept in order to record again, should the tape be used elsewhere between two products. */
  private double[] point = {};

  SweptOperator(Recorder recorder, Rows rows) {
    this.recorder = recorder;
    this.rows = rows;
    sweeps = new HessianSweeps(recorder.tape);
  }

  @Override
  public Demand demand() {
    return Demand.CURVATURE;
  }

  @Override
  public void prepare(double[] x, double[] weights, int firstRow) {
    if (point.length == x.length) {
      System.arraycopy(x, 0, point, 0, x.length);
    } else {
      point = Arrays.copyOf(x, x.length);
    }
    sweeps.weigh(rows, weights, firstRow);
  }

  @Override
  public void addProduct(double[] vector, double[] product) {
    recorder.record(point, Demand.CURVATURE);
    int[] positions = recorder.tape.inputs.positions;
    for (int k = 0; k < positions.length; k++) {
      sweeps.tangents[k + 1] = vector[positions[k]];
    }
    sweeps.multiply();
    for (int k = 0; k < positions.length; k++) {
      product[positions[k]] += sweeps.products[k + 1];
    }
  }
}
