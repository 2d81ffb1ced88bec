package dev.karush.spi;

/** Runs a method while writing its local partial derivatives on a tape. */
@FunctionalInterface
public interface Recording {
  /** Runs the method at the tape's point. */
  void run(Tape tape);
}
