package dev.karush.examples.power;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.toRadians;
import static java.util.Objects.requireNonNull;

import dev.karush.examples.power.CaseText.Row;
import dev.karush.examples.power.Grid.Admittance;
import dev.karush.examples.power.Grid.Bus;
import dev.karush.examples.power.Grid.End;
import dev.karush.examples.power.Grid.Generator;
import dev.karush.examples.power.Grid.Range;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads a grid in MATPOWER's case format, version 2. Isolated buses, what touches them and what is
 * out of service are left out. What the model cannot express is refused, with its line.
 */
public final class Matpower {
  /** Far above the largest published case, which has 82,000 buses. */
  private static final long MAX_BYTES = 256L << 20;

  private static final int REFERENCE_TYPE = 3;
  private static final int ISOLATED_TYPE = 4;
  private static final int POLYNOMIAL_MODEL = 2;
  private static final int LEFT_OUT = -1;

  private final double base;
  private final Map<Integer, Integer> busIndices = new HashMap<>();
  private final List<Bus> buses = new ArrayList<>();
  private final List<Generator> generators = new ArrayList<>();
  private final List<End> ends = new ArrayList<>();

  private Matpower(double base) {
    this.base = base;
  }

  /** Reads a file. The exception's message is meant for whoever wrote the file. */
  public static Grid read(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException(file + " is not a file that can be read.");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new IOException(file + " is larger than the limit of " + (MAX_BYTES >> 20) + " MB.");
    }
    return parse(file.toString(), Files.readAllBytes(file));
  }

  /** An invented grid of five buses. */
  public static Grid sample() throws IOException {
    return parse("valley.m", sampleBytes());
  }

  static byte[] sampleBytes() throws IOException {
    try (InputStream stream = requireNonNull(Matpower.class.getResourceAsStream("valley.m"))) {
      return stream.readAllBytes();
    }
  }

  static Grid parse(String source, byte[] bytes) throws IOException {
    var text = new CaseText(source, bytes);
    Row base = text.table("baseMVA").get(0);
    if (base.width() != 1 || base.number(1) <= 0) {
      throw base.fault("baseMVA must be one positive number");
    }
    if (text.has("dcline")) {
      throw text.table("dcline").get(0).fault("DC lines are not supported");
    }
    return new Matpower(base.number(1)).build(text);
  }

  private Grid build(CaseText text) throws IOException {
    for (Row row : text.table("bus")) {
      addBus(row);
    }
    if (buses.stream().noneMatch(Bus::isReference)) {
      throw text.table("bus").get(0).fault("no bus has type 3, so the angles have no reference");
    }
    List<Row> plants = text.table("gen");
    List<Row> costs = text.table("gencost");
    if (costs.size() != plants.size()) {
      String counts = costs.size() + " rows of costs for " + plants.size() + " generators";
      throw costs.get(0).fault("there are " + counts + ", and each needs exactly one");
    }
    for (int i = 0; i < plants.size(); i++) {
      addGenerator(plants.get(i), costs.get(i));
    }
    for (Row row : text.table("branch")) {
      addBranch(row);
    }
    return new Grid(base, List.copyOf(buses), List.copyOf(generators), List.copyOf(ends));
  }

  private void addBus(Row row) throws IOException {
    int type = row.integer(2);
    if (type < 1 || type > ISOLATED_TYPE) {
      throw row.fault("the bus's type is " + type + ", and must be 1, 2, 3 or 4");
    }
    if (busIndices.put(row.integer(1), type == ISOLATED_TYPE ? LEFT_OUT : buses.size()) != null) {
      throw row.fault("bus " + row.integer(1) + " is listed twice");
    }
    if (type != ISOLATED_TYPE) {
      buses.add(
          new Bus(
              buses.size(),
              type == REFERENCE_TYPE,
              row.number(3) / base,
              row.number(4) / base,
              row.number(5) / base,
              row.number(6) / base,
              range(row, "V", 13, 12, 1)));
    }
  }

  private void addGenerator(Row row, Row cost) throws IOException {
    int bus = busAt(row, 1);
    if (bus == LEFT_OUT || row.number(8) <= 0) {
      return;
    }
    int terms = cost.integer(4);
    if (cost.integer(1) != POLYNOMIAL_MODEL || terms < 0 || terms > 3) {
      throw cost.fault("only polynomial costs (model 2) of degree at most 2 are supported");
    }
    for (int column = 5 + terms; column <= cost.width(); column++) {
      if (cost.number(column) != 0) {
        throw cost.fault("there are more than the " + terms + " coefficients that column 4 names");
      }
    }
    generators.add(
        new Generator(
            generators.size(),
            bus,
            range(row, "P", 10, 9, base),
            range(row, "Q", 5, 4, base),
            terms > 2 ? cost.number(terms + 2) * base * base : 0,
            terms > 1 ? cost.number(terms + 3) * base : 0,
            terms > 0 ? cost.number(terms + 4) : 0));
  }

  private void addBranch(Row row) throws IOException {
    int from = busAt(row, 1);
    int to = busAt(row, 2);
    if (from == LEFT_OUT || to == LEFT_OUT || row.number(11) == 0) {
      return;
    }
    double r = row.number(3);
    double x = row.number(4);
    if (r == 0 && x == 0) {
      throw row.fault("the branch has no impedance: r and x are both 0");
    }
    if (row.limit(6) < 0) {
      throw row.fault("rateA is negative; 0 means no limit");
    }
    double g = r / (r * r + x * x);
    double b = -x / (r * r + x * x);
    double charged = b + row.number(5) / 2;
    double rating = row.limit(6) == 0 ? POSITIVE_INFINITY : row.limit(6) / base;
    double tap = row.number(9) == 0 ? 1 : row.number(9);
    double shift = toRadians(row.number(10));
    Range angles = angles(row);
    var mutual = new Admittance(g / tap, b / tap);
    var tapped = new Admittance(g / (tap * tap), charged / (tap * tap));
    var plain = new Admittance(g, charged);
    ends.add(new End(ends.size(), from, to, tapped, mutual, shift, rating, angles.max()));
    ends.add(new End(ends.size(), to, from, plain, mutual, -shift, rating, -angles.min()));
  }

  /** A limit of a full turn is none, and so are two limits of 0. */
  private static Range angles(Row row) throws IOException {
    if (row.width() < 12 || (row.limit(12) == 0 && row.limit(13) == 0)) {
      return Range.ANY;
    }
    Range degrees = range(row, "ang", 12, 13, 1);
    return new Range(
        degrees.min() <= -360 ? -POSITIVE_INFINITY : toRadians(degrees.min()),
        degrees.max() >= 360 ? POSITIVE_INFINITY : toRadians(degrees.max()));
  }

  private int busAt(Row row, int column) throws IOException {
    Integer index = busIndices.get(row.integer(column));
    if (index == null) {
      throw row.fault("bus " + row.integer(column) + " is not in mpc.bus");
    }
    return index;
  }

  private static Range range(Row row, String name, int minColumn, int maxColumn, double unit)
      throws IOException {
    double min = row.limit(minColumn);
    double max = row.limit(maxColumn);
    if (min > max || min == POSITIVE_INFINITY || max == -POSITIVE_INFINITY) {
      throw row.fault(
          name + "min is " + min + " and " + name + "max is " + max + ", so no value fits");
    }
    return new Range(min / unit, max / unit);
  }
}
