package dev.karush.internal.eval.tape;

import dev.karush.spi.Plain;
import dev.karush.spi.Recording;
import dev.karush.spi.Tape;

/** Records a method without derivatives as a single probed call on all the variables it takes. */
final class PlainRecording implements Recording {
  private final Plain plain;
  private final FlatTape tape;
  private final double[] point;

  PlainRecording(Plain plain, FlatTape tape) {
    this.plain = plain;
    this.tape = tape;
    point = tape.inputs.space.start.clone();
  }

  @Override
  public void run(Tape sameTape) {
    int[] positions = tape.inputs.positions;
    TapeProbe probe = tape.probe();
    for (int leaf = 1; leaf <= tape.leaves; leaf++) {
      probe.argument(FlatTape.handleAt(leaf));
    }
    while (probe.next()) {
      for (int k = 0; k < positions.length; k++) {
        point[positions[k]] = probe.scalar(k);
      }
      plain.run(point, probe.resultSink());
    }
    for (int row = 0; row < probe.resultCount(); row++) {
      tape.row(probe.resultHandle(row));
    }
  }
}
