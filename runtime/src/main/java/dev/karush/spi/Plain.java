package dev.karush.spi;

import java.util.function.DoubleConsumer;

/** Gives the values of a method's rows, and no derivatives. */
@FunctionalInterface
public interface Plain {
  /** Passes each row's value at {@code x} to {@code rows}, in order. */
  void run(double[] x, DoubleConsumer rows);
}
