package dev.karush.internal.eval.tape;

import dev.karush.spi.Recording;

/** Keeps a tape up to date, running the method only when the point or the demand is new. */
final class Recorder {
  final FlatTape tape;

  private final Recording recording;
  private boolean complete;

  Recorder(FlatTape tape, Recording recording, double[] start) {
    this.tape = tape;
    this.recording = recording;
    tape.moveTo(start);
  }

  void record(double[] x, Demand demand) {
    if (tape.moveTo(x)) {
      complete = false;
    }
    recordInPlace(demand);
  }

  /** Records at the latest point, or at the start if there has been none. */
  void recordInPlace(Demand demand) {
    if (!complete || !tape.demand().covers(demand, tape.probed())) {
      complete = false;
      tape.begin(demand);
      recording.run(tape);
      complete = true;
    }
  }
}
