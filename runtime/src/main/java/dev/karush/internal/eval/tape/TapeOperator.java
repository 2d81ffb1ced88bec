package dev.karush.internal.eval.tape;

/** The Hessian of a tape's rows at one point, through its products. */
interface TapeOperator {
  /** The run that {@link #prepare} needs on the tape. */
  Demand demand();

  void prepare(double[] x, double[] weights, int firstRow);

  void addProduct(double[] vector, double[] product);
}
