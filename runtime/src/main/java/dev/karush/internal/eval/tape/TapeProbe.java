package dev.karush.internal.eval.tape;

import dev.karush.internal.eval.block.DoubleList;
import dev.karush.internal.eval.block.IntList;
import dev.karush.spi.Probe;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Puts calls without source on a tape, one after another. It remembers what each call returned
 * until the point moves, so asking for slopes after values pays only for the differences.
 */
final class TapeProbe implements Probe {
  private final FlatTape tape;
  private final Room room;

  /** The elements of all arguments; argument k has those from {@code bounds[k]} on. */
  private final DoubleList arguments = new DoubleList();

  private final IntList bounds = new IntList();
  private final Differences differences = new Differences(arguments);
  private final DoubleList returned = new DoubleList();
  private final DoubleConsumer resultSink = returned::add;

  /** The unperturbed results; call k has those from {@code memoBounds[k]} on. */
  private final DoubleList memo = new DoubleList();

  private final IntList memoBounds = new IntList();
  private int call;
  private boolean started;
  private int trials;

  /** The most trials that a call has had in this run. */
  private int metered;

  /** How many values with variables this call takes, and the most that any in this run took. */
  private int width;

  private int widest;

  TapeProbe(FlatTape tape) {
    this.tape = tape;
    room = new Room(tape);
    forget();
    rewind();
  }

  /** The point has moved. */
  void forget() {
    memo.clear();
    memoBounds.clear();
    memoBounds.add(0);
  }

  /** A run begins. */
  void rewind() {
    call = -1;
    metered = 0;
    widest = 0;
    room.forget();
  }

  /** A call begins. */
  void open() {
    call++;
    started = false;
    trials = 0;
    width = 0;
    arguments.clear();
    bounds.clear();
    bounds.add(0);
    differences.clear();
  }

  int widest() {
    return widest;
  }

  @Override
  public void argument(double handle) {
    element(handle);
    bounds.add(arguments.size());
  }

  @Override
  public void argument(double[] handles) {
    for (double handle : handles) {
      element(handle);
    }
    bounds.add(arguments.size());
  }

  private void element(double handle) {
    arguments.add(tape.value(handle));
    int node = tape.node(handle);
    if (node == Graph.CONSTANT) {
      return;
    }
    widest = Math.max(widest, ++width);
    if (tape.demand() != Demand.VALUES) {
      differences.addAxis(node, arguments.size() - 1);
    }
  }

  @Override
  public boolean next() {
    boolean remembered = call < memoBounds.size() - 1;
    if (!started && !remembered) {
      started = true;
      returned.clear();
      return true;
    }
    started = true;
    if (!remembered) {
      memo.addAll(returned.array(), returned.size());
      memoBounds.add(memo.size());
    }
    return measures() && differences.axisCount() > 0 && nextTrial();
  }

  /** A run that has overflowed will be repeated, so its derivatives do not matter. */
  private boolean measures() {
    return tape.demand().differences && !tape.overflowed();
  }

  private boolean nextTrial() {
    if (trials == 0) {
      differences.start(
          room, memo.array(), memoBounds.get(call), resultCount(), tape.wantsCurvature());
    } else if (returned.size() == resultCount()) {
      differences.accept(returned.array());
    } else {
      throw TapeBlock.changedCount(tape.name, "results", resultCount(), returned.size());
    }
    if (!differences.next()) {
      return false;
    }
    // One more trial of every call in the method amounts to one more evaluation of the method.
    if (++trials > metered) {
      metered = trials;
      tape.inputs.space.meter();
    }
    returned.clear();
    return true;
  }

  @Override
  public double scalar(int k) {
    return arguments.get(bounds.get(k));
  }

  @Override
  public double[] vector(int k) {
    return Arrays.copyOfRange(arguments.array(), bounds.get(k), bounds.get(k + 1));
  }

  @Override
  public void result(double value) {
    returned.add(value);
  }

  @Override
  public void result(double[] values) {
    returned.addAll(values, values.length);
  }

  /** Takes what the call returns, one value at a time. */
  DoubleConsumer resultSink() {
    return resultSink;
  }

  @Override
  public double scalarResult() {
    return resultHandle(0);
  }

  @Override
  public double[] vectorResult() {
    double[] handles = new double[resultCount()];
    Arrays.setAll(handles, this::resultHandle);
    return handles;
  }

  int resultCount() {
    return memoBounds.get(call + 1) - memoBounds.get(call);
  }

  /** Records a node for one result. */
  double resultHandle(int result) {
    double value = memo.get(memoBounds.get(call) + result);
    if (differences.axisCount() == 0) {
      return value;
    }
    boolean measured = measures();
    int node = tape.record(Graph.CONSTANT, 0);
    for (int i = 0; i < differences.axisCount(); i++) {
      Axis axis = differences.axis(i);
      tape.operand(axis.node, measured ? axis.slopes[result] : 0);
      if (measured && tape.wantsCurvature()) {
        tape.curvature(axis.node, axis.curvature(result));
        for (int j = 0; j < i; j++) {
          tape.curvature(axis.node, differences.axis(j).node, differences.mixed(i, j, result));
        }
      }
    }
    if (!measured && tape.wantsCurvature()) {
      // A curved function of the arguments' sum has the same shape, without an entry for each pair.
      int sum = node;
      node = tape.record(sum, 0);
      tape.curvature(sum, 0);
    }
    return tape.handle(node, value);
  }
}
