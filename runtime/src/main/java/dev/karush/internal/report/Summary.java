package dev.karush.internal.report;

import dev.karush.Solution;
import dev.karush.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A solution on one screen, whatever its size. */
public final class Summary {
  private static final int WIDTH = 96;
  private static final int MOST_VARIABLES = 10;
  private static final int MOST_ROWS = 6;

  private final List<String> lines = new ArrayList<>();
  private final boolean solved;

  public Summary(String model, Solution<?, ?> solution, Duration elapsed) {
    solved = solution.status() == Status.OPTIMAL || solution.status() == Status.CONVERGED;
    lines.add(
        model
            + ": "
            + solution.status()
            + (solution.isGlobal() ? " (global)" : "")
            + ", objective "
            + Text.number(solution.objective()));
    wrap(solution.message());
    lines.add(
        "  "
            + solution.method().name()
            + ", "
            + Text.count(solution.iterations(), "iteration")
            + ", "
            + Text.count(solution.evaluations(), "evaluation")
            + ", "
            + Text.number(Math.rint(elapsed.toNanos() / 1e5) / 10)
            + " ms");
  }

  private void wrap(String text) {
    var line = new StringBuilder(" ");
    for (String word : text.split(" ", -1)) {
      if (line.length() + word.length() >= WIDTH) {
        lines.add(line.toString());
        line.setLength(1);
      }
      line.append(' ').append(word);
    }
    lines.add(line.toString());
  }

  /** Lists the first variables. */
  public void addVariables(IntFunction<String> names, double[] x, double[] boundMultipliers) {
    List<List<String>> table = new ArrayList<>();
    for (int j = 0; j < Math.min(x.length, MOST_VARIABLES); j++) {
      double z = boundMultipliers[j];
      String side = z > 0 ? "upper" : "lower";
      String note =
          solved && z != 0 ? "at its " + side + " bound, multiplier " + Text.number(z) : "";
      table.add(List.of(names.apply(j), Text.number(x[j]), note));
    }
    addTable("Variables", table, x.length);
  }

  /** Lists the rows that matter most: the dearest of a solution, or else the most violated. */
  public void addRows(
      IntFunction<String> names, IntPredicate isEquality, double[] rows, double[] multipliers) {
    IntToDoubleFunction violation = i -> isEquality.test(i) ? Math.abs(rows[i]) : rows[i];
    IntToDoubleFunction weight = solved ? i -> Math.abs(multipliers[i]) : violation;
    List<List<String>> table =
        IntStream.range(0, rows.length)
            .filter(i -> !Double.isNaN(rows[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -weight.applyAsDouble(i)))
            .limit(MOST_ROWS)
            .sorted()
            .map(
                i ->
                    List.of(
                        names.apply(i),
                        state(violation.applyAsDouble(i), multipliers[i]),
                        solved && multipliers[i] != 0
                            ? "multiplier " + Text.number(multipliers[i])
                            : ""))
            .toList();
    addTable("Constraints", table, rows.length);
  }

  private String state(double violation, double multiplier) {
    if (violation < 0 && (multiplier == 0 || !solved)) {
      return "slack " + Text.number(-violation);
    }
    return solved || violation == 0 ? "active" : "misses by " + Text.number(violation);
  }

  private void addTable(String title, List<List<String>> table, int total) {
    if (table.isEmpty()) {
      return;
    }
    lines.add(title + (total > table.size() ? " (" + table.size() + " of " + total + ")" : ""));
    for (List<String> row : table) {
      lines.add(("  " + cell(table, row, 0) + cell(table, row, 1) + row.get(2)).stripTrailing());
    }
  }

  private static String cell(List<List<String>> table, List<String> row, int column) {
    int width = table.stream().mapToInt(other -> other.get(column).length()).max().orElse(0);
    return row.get(column) + " ".repeat(width + 2 - row.get(column).length());
  }

  @Override
  public String toString() {
    return String.join(System.lineSeparator(), lines);
  }
}
