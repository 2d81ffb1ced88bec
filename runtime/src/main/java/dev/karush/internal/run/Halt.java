package dev.karush.internal.run;

import dev.karush.Status;

/** Ends a solve from wherever it is, because of a limit or a request. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Status status;
  final String reason;

  Halt(Status status, String reason) {
    super(reason, null, false, false);
    this.status = status;
    this.reason = reason;
  }
}
