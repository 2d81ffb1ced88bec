package dev.karush.internal.eval.tape;

/** The functions with a corner that a tape is told of. */
enum Kink {
  ABS,
  MAX,
  MIN;

  /** 1 if the result is the larger of two sides, −1 if it is the smaller. */
  int sign() {
    return this == MIN ? -1 : 1;
  }

  /** Records the function itself. Both operands count in the sparsity; abs ignores the second. */
  double record(FlatTape tape, double a, double b) {
    double u = tape.value(a);
    double v = tape.value(b);
    double value = this == ABS ? Math.abs(u) : this == MAX ? Math.max(u, v) : Math.min(u, v);
    int left = tape.node(a);
    int right = tape.node(b);
    if (left == FlatTape.CONSTANT && right == FlatTape.CONSTANT) {
      return value;
    }
    if (this == ABS) {
      return tape.handle(tape.record(left, u < 0 ? -1 : 1), value);
    }
    double first = u == value || Double.isNaN(u) ? 1 : 0;
    return tape.handle(tape.record(left, first, right, 1 - first), value);
  }
}
