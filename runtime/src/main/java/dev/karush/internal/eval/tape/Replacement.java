package dev.karush.internal.eval.tape;

/** Carries out a plan: a replaced kink gives its auxiliary variable, and a row for each side. */
final class Replacement implements Hooks {
  final Rows sides = new Rows();

  private final int[] auxiliaries;
  private final boolean[] omitted;
  private final int firstLeaf;
  private int next;

  Replacement(KinkPlan plan, int firstLeaf) {
    auxiliaries = plan.auxiliaries;
    omitted = plan.omitted;
    this.firstLeaf = firstLeaf;
  }

  @Override
  public void begin() {
    next = 0;
    sides.clear();
  }

  @Override
  public double kink(FlatTape tape, Kink kink, double a, double b) {
    int number = next++;
    if (number >= auxiliaries.length || auxiliaries[number] == KinkPlan.KEPT) {
      return kink.record(tape, a, b);
    }
    int leaf = firstLeaf + auxiliaries[number];
    int sign = kink.sign();
    if (!omitted[2 * number]) {
      addSide(tape, a, sign, leaf, sign);
    }
    if (kink == Kink.ABS) {
      addSide(tape, a, -1, leaf, sign);
    } else if (!omitted[2 * number + 1]) {
      addSide(tape, b, sign, leaf, sign);
    }
    return FlatTape.handleAt(leaf);
  }

  private void addSide(FlatTape tape, double operand, int operandSign, int leaf, int sign) {
    sides.add(
        tape.record(tape.node(operand), operandSign, leaf, -sign),
        operandSign * tape.value(operand) - sign * tape.leafValue(leaf));
  }
}
