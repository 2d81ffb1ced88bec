package dev.karush.spi;

/**
 * Differences one call that has no source. Generated code states the arguments that hold variables,
 * then makes the call for as long as it is asked to:
 *
 * <pre>{@code
 * Probe probe = tape.probe();
 * probe.argument(handle);
 * while (probe.next()) {
 *   probe.result(Library.gamma(probe.scalar(0)));
 * }
 * double result = probe.scalarResult();
 * }</pre>
 */
public interface Probe {
  /** Appends an argument, given as a handle. */
  void argument(double handle);

  /** Appends an array argument, given as handles. */
  void argument(double[] handles);

  /** Whether the call is to be made once more. The first time, the arguments are unchanged. */
  boolean next();

  /** The value to pass for the k-th argument appended. */
  double scalar(int k);

  /** The values to pass for the k-th argument appended; the callee may keep or change the array. */
  double[] vector(int k);

  /** Takes what the call returned. */
  void result(double value);

  /** Takes what the call returned. */
  void result(double[] values);

  /** The handle of the call's result. */
  double scalarResult();

  /** The handles of the call's result, in a new array. */
  double[] vectorResult();
}
