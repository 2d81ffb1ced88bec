package dev.karush.processor.derive.kernel;

/** Says that a part needs the general form. The message is for whoever debugs the processor. */
final class NotAKernel extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotAKernel(String reason) {
    super(reason, null, false, false);
  }

  static void unless(boolean holds, String reason) {
    if (!holds) {
      throw new NotAKernel(reason);
    }
  }
}
