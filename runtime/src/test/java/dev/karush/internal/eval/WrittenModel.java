package dev.karush.internal.eval;

import dev.karush.spi.Code;
import dev.karush.spi.Description;
import dev.karush.spi.Fact;
import dev.karush.spi.Kernel;
import dev.karush.spi.Layout;
import dev.karush.spi.Model;
import dev.karush.spi.Part;
import dev.karush.spi.Part.Role;
import dev.karush.spi.Plain;
import dev.karush.spi.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A model of one vector {@code x}, whose code the test writes in place of the processor. */
final class WrittenModel implements Model<double[], double[][]> {
  private static final List<Variable> X =
      List.of(new Variable("x", 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));

  private final List<Part> parts = new ArrayList<>();
  private final List<Code> codes = new ArrayList<>();
  private boolean maximize;
  private boolean mustBeConvex;

  static Code kernel(Kernel kernel) {
    return new Code(kernel, null, null, null);
  }

  static Code recorded(Consumer<Taped> method) {
    return new Code(null, Taped.recording(method), null, null);
  }

  static Code plain(Plain plain) {
    return new Code(null, null, plain, null);
  }

  WrittenModel objective(Code code, Fact... facts) {
    return with("cost", Role.OBJECTIVE, code, facts);
  }

  WrittenModel inequality(String name, Code code, Fact... facts) {
    return with(name, Role.INEQUALITY, code, facts);
  }

  WrittenModel equality(String name, Code code, Fact... facts) {
    return with(name, Role.EQUALITY, code, facts);
  }

  WrittenModel maximized() {
    maximize = true;
    return this;
  }

  WrittenModel markedConvex() {
    mustBeConvex = true;
    return this;
  }

  private WrittenModel with(String name, Role role, Code code, Fact... facts) {
    parts.add(new Part(name, role, role == Role.OBJECTIVE, List.of(0), Set.of(facts)));
    codes.add(code);
    return this;
  }

  ModelEvaluator at(double... start) {
    return within(
        filled(start.length, Double.NEGATIVE_INFINITY),
        start,
        filled(start.length, Double.POSITIVE_INFINITY));
  }

  ModelEvaluator within(double[] lower, double[] start, double[] upper) {
    Layout layout = new Layout(X, new int[] {start.length}, new int[] {1});
    return Evaluators.bind(this, layout, start, lower, upper);
  }

  static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  @Override
  public Description description() {
    return new Description("Written", maximize, mustBeConvex, X, parts);
  }

  @Override
  public double[][] component(double[] point, int variable) {
    return new double[][] {point};
  }

  @Override
  public double[] point(Layout layout, double[] x) {
    return x.clone();
  }

  @Override
  public double[][] rows(double[][] constraints) {
    return constraints;
  }

  @Override
  public double[][] constraints(double[][] rows) {
    return rows;
  }

  @Override
  public List<Code> bind(Layout layout) {
    return codes;
  }
}
