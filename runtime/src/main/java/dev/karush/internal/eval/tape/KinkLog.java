package dev.karush.internal.eval.tape;

import dev.karush.internal.eval.block.DoubleList;
import java.util.ArrayList;
import java.util.List;

/** Notes each kink of a run, in order, with the handles of its operands and result. */
final class KinkLog implements Hooks {
  private final List<Kink> kinds = new ArrayList<>();
  private final DoubleList handles = new DoubleList();

  @Override
  public void begin() {
    kinds.clear();
    handles.clear();
  }

  @Override
  public double kink(FlatTape tape, Kink kink, double a, double b) {
    double result = kink.record(tape, a, b);
    kinds.add(kink);
    handles.add(a);
    handles.add(b);
    handles.add(result);
    return result;
  }

  int count() {
    return kinds.size();
  }

  Kink kind(int kink) {
    return kinds.get(kink);
  }

  double operand(int kink, int side) {
    return handles.get(3 * kink + side);
  }

  double result(int kink) {
    return handles.get(3 * kink + 2);
  }
}
