package dev.karush.internal.eval;

import dev.karush.internal.eval.block.Block;
import dev.karush.internal.eval.block.DoubleList;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.PatternGrew;
import dev.karush.spi.Part;
import dev.karush.spi.Plain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Looks at one method at a time, to say which of them is at fault. No pattern in use changes. */
final class Inspection {
  private static final double FRESH_TOLERANCE = 1e-9;

  private Inspection() {}

  static Optional<String> firstNonFinite(List<Member> members, double[] x) {
    for (Member member : members) {
      double[] values = values(member, x);
      if (member.part().role() == Part.Role.INEQUALITY) {
        // An inequality at −∞ holds.
        Arrays.setAll(values, k -> Math.max(values[k], 0));
      }
      int row = firstNonFinite(values);
      if (row >= 0) {
        return Optional.of(member.rowName(row));
      }
    }
    for (Member member : members) {
      int row = firstNonFinite(sensitivities(member, x));
      if (row >= 0) {
        return Optional.of("the slope of " + member.rowName(row));
      }
    }
    return Optional.empty();
  }

  private static int firstNonFinite(double[] values) {
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        return k;
      }
    }
    return -1;
  }

  static void requireFresh(Member member, Plain plain, double[] x) {
    double[] generated = values(member, x);
    DoubleList compiled = new DoubleList();
    plain.run(x, compiled::add);
    if (compiled.size() != generated.length) {
      throw stale(member.part().name(), compiled.size() + " rows", generated.length + " rows");
    }
    double[] sensitivities = null;
    for (int row = 0; row < generated.length; row++) {
      if (agree(generated[row], compiled.get(row), 0)) {
        continue;
      }
      // Terms that cancel leave their rounding behind, and the slopes show how large they are.
      if (sensitivities == null) {
        sensitivities = sensitivities(member, x);
      }
      if (!agree(generated[row], compiled.get(row), sensitivities[row])) {
        throw stale(
            member.rowName(row), String.valueOf(compiled.get(row)), String.valueOf(generated[row]));
      }
    }
  }

  private static boolean agree(double a, double b, double termSize) {
    if (!Double.isFinite(a) || !Double.isFinite(b)) {
      return Double.isFinite(a) == Double.isFinite(b);
    }
    double size = Math.max(Math.abs(a), Math.abs(b)) + (Double.isFinite(termSize) ? termSize : 0);
    return Math.abs(a - b) <= FRESH_TOLERANCE * size;
  }

  private static IllegalStateException stale(String name, String compiled, String generated) {
    return new IllegalStateException(
        name
            + " gives "
            + compiled
            + ", but the code generated for it gives "
            + generated
            + ". A helper in another file has changed since then: recompile the model.");
  }

  private static double[] values(Member member, double[] x) {
    double[] values = new double[member.block().rowCount()];
    member.block().values(x, values, 0);
    return values;
  }

  /** For each row, how much it moves to first order when each variable moves by its own size. */
  private static double[] sensitivities(Member member, double[] x) {
    Block block = member.block().twin();
    double[] sums = new double[block.rowCount()];
    if (member.isObjective()) {
      double[] gradient = new double[x.length];
      block.addGradient(x, gradient);
      for (int j = 0; j < x.length; j++) {
        sums[0] += move(gradient[j], x[j]);
      }
      return sums;
    }
    double[] entries = jacobian(block, x);
    Pattern pattern = block.jacobianPattern();
    for (int row = 0; row < sums.length; row++) {
      for (int k = pattern.starts()[row]; k < pattern.starts()[row + 1]; k++) {
        sums[row] += move(entries[k], x[pattern.indices()[k]]);
      }
    }
    return sums;
  }

  private static double move(double slope, double variable) {
    return Math.abs(slope) * Math.max(1, Math.abs(variable));
  }

  private static double[] jacobian(Block block, double[] x) {
    double[] entries = new double[block.jacobianPattern().size()];
    try {
      block.jacobian(x, new double[block.rowCount()], 0, entries, 0);
      return entries;
    } catch (PatternGrew grew) {
      return jacobian(block, x);
    }
  }
}
