package dev.karush.processor.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Calls whose code cannot be read, or is not the code that was read. */
class CallsTest {
  /** Differences of a smooth function lose about half its digits. */
  private static final double DIFFERENCED = 100;

  @Test
  void anOverrideIsRightOrRefusedByName() throws ReflectiveOperationException {
    Build build =
        Build.clean(
            """
            class Base {
              double shape(double u) { return u * u; }
              @Objective double f(double[] x) { return shape(x[0]) * x[1]; }
            }""",
            "class Named extends Base { @Override double shape(double u) { return Math.sin(u); } }",
            "class Unchanged extends Named { double shape(int u) { return 0; } }",
            "class NewObjective extends Base { @Override double f(double[] x) { return x[2] * shape(x[3]); } }",
            """
            class Hidden {
              static Base helper() { return new Base() { @Override double shape(double u) { return u; } }; }
              static Base objective() { return new Named() { @Override double f(double[] x) { return 1; } }; }
            }""");
    for (String subclass : new String[] {"Base", "Named", "Unchanged", "NewObjective"}) {
      Agreement.check(build.model("Base", subclass));
    }
    assertRefused(build.model("Base", "Hidden$1"), "Base.shape");
    assertRefused(build.model("Base", "Hidden$2"), "Base.f");
  }

  @Test
  void aLambdaInPlaceOfAKnownImplementationIsRefusedByName() throws ReflectiveOperationException {
    Build build =
        Build.clean(
            """
            class Fitted {
              interface Loss { double of(double u); }
              record Square() implements Loss { public double of(double u) { return u * u; } }
              final Loss loss = Math::cosh;
              @Objective double f(double[] x) { return loss.of(x[0]); }
            }""");
    assertRefused(build.model("Fitted"), "Loss.of");
  }

  @Test
  void aModelMayBeNestedInheritedOrSecondInItsFile() throws ReflectiveOperationException {
    Build build =
        Build.clean(
            List.of(
                """
            package shapes; public class Outer {
              private static double gain = 2;
              public static class Inner { @Objective double f(double[] x) { return gain * Second.twice(x[0]) * x[1]; } }
              interface Rule { @Objective default double f(double[] x) { return x[0] * x[0] * weight(); } double weight(); }
              static class Heavy implements Rule { @Override public double weight() { return 9; } }
            }
            class Second {
              static double twice(double u) { return u + u; }
              @Objective double f(double[] x) { return twice(x[0]) * x[2]; }
            }""",
                """
            package other; public abstract class Parent {
              protected double limit = 3;
              @Variables public record Point(double[] x) {}
              protected abstract double shape(double u);
              @Objective protected double f(double[] x) { return shape(x[0]) * limit * x[1]; }
            }""",
                """
            package shapes; class Child extends other.Parent {
              @Override protected double shape(double u) { return Math.exp(u); }
              @Inequality double g(double[] x) { return x[2] * x[3] - limit; }
            }"""),
            // javac objects to any use of a second class from another file, and cannot be silenced
            // there.
            "-Xlint:-auxiliaryclass");
    for (String model : new String[] {"Outer$Inner", "Second", "Child"}) {
      Agreement.check(build.model("shapes." + model));
    }
    Agreement.check(build.model("shapes.Outer$Rule", "shapes.Outer$Heavy"));
  }

  @Test
  void aCallWithoutSourceIsDifferencedWithAWarningThatNamesIt()
      throws ReflectiveOperationException {
    Build build =
        Build.of(
            """
            import org.hipparchus.util.*;
            class Borrowed {
              final DoubleUnaryOperator given = Math::tanh;
              @Objective double f(double[] x) {
                return FastMath.asinh(x[0] * x[1]) * FastMath.asinh(2) + given.applyAsDouble(x[2]) * x[3];
              }
              @Equality double[] g(double[] x) { return MathArrays.ebeMultiply(x, new double[] {x[4], 1, 2, x[0], x[0]}); }
            }""");
    assertThat(build.messages())
        .hasSize(3)
        .allMatch(message -> message.contains("WARNING"))
        .anyMatch(message -> message.contains("FastMath.asinh"))
        .anyMatch(message -> message.contains("DoubleUnaryOperator.applyAsDouble"))
        .anyMatch(message -> message.contains("MathArrays.ebeMultiply"));
    Agreement.check(build.model("Borrowed"), DIFFERENCED);
  }

  @Test
  void blackBoxesSitBesideExactParts() throws ReflectiveOperationException {
    Build build =
        Build.clean(
            """
            class Mixed {
              record Result(double lift, double drag) {}
              @BlackBox private double simulate(double u, double[] p) { try { return Math.exp(u * p[1]); } finally { } }
              @BlackBox Result fly(double u) { return new Result(u * u, Math.sin(u)); }
              @BlackBox static void into(double[] out, double u) { out[0] = u * u; }
              @Objective double f(double[] x) { return x[2] * simulate(x[0] * x[3], x); }
              @Equality double viaRecord(double[] x) { return fly(x[0]).lift() * fly(x[1]).drag(); }
              @Equality double viaArray(double[] x) { double[] out = new double[1]; into(out, x[2]); return out[0] * x[4]; }
              @Inequality @BlackBox double whole(double[] x) { return x[0] * x[1] * x[2]; }
              double[] g(double[] x) { return new double[] {viaRecord(x), viaArray(x), whole(x)}; }
            }""");
    Agreement.check(build.model("Mixed"), DIFFERENCED);
  }

  @Test
  void whatCannotBeDifferentiatedIsAnErrorOnItsLine() {
    Build build =
        Build.of(
            """
            class Unfit {
              record Unit(double u) { Unit { u = Math.abs(u); } }
              @Objective double constructs(double[] x) { return new Unit(x[0]).u(); }
              @Objective double keys(double[] x) { return Map.of(1.0, 2.0).getOrDefault(x[0], x[1]); }
              @Objective double changes(double[] x) { var y = x.clone(); org.hipparchus.util.MathArrays.scaleInPlace(2, y); return y[0]; }
              @Objective double distinct(double[] x) { return Arrays.stream(x).distinct().sum(); }
              @Objective double orders(double[] x) { var all = new PriorityQueue<Double>(); all.add(x[0]); all.add(x[1]); return all.peek(); }
              @Objective double ordersAsAQueue(double[] x) { Queue<Double> all = new PriorityQueue<>(); all.add(x[0]); all.add(x[1]); return all.peek(); }
              @Objective double collects(double[] x) { Collection<Double> all = new HashSet<>(); all.add(x[0]); all.add(x[1]); return all.size() * x[0]; }
              @Objective double pairsAsKeys(double[] x) { var key = List.of(x[0]); return Map.of(List.of(1.0), 2.0).getOrDefault(key, x[1]); }
              @Objective double storesInAModel(double[] x) { var other = new Unfit(); other.spare = x[0]; return other.spare * x[1]; }
              @Objective double iterates(double[] x) { Iterator<Double> all = new Squares(x[0]); return all.next(); }
              record Squares(double u) implements Iterator<Double> { public boolean hasNext() { return true; } public Double next() { return u * u; } }
              double spare;
            }""");
    for (int line = 3; line <= 12; line++) {
      String start = "Unfit.java:" + line + ": ERROR: [karush:unsupported]";
      assertThat(build.messages()).anyMatch(message -> message.contains(start), start);
    }
  }

  @Test
  void whatOnlyARunCanShowIsRefusedByName() throws ReflectiveOperationException {
    Build build =
        Build.of(
            """
            class Ordered {
              final Supplier<Queue<Double>> agenda = PriorityQueue::new;
              @Objective double f(double[] x) { var all = agenda.get(); all.add(x[0]); all.add(x[1]); return all.peek(); }
            }""",
            """
            class Iterated {
              record Pair(double u) implements Iterable<Double> { public Iterator<Double> iterator() { return List.of(u * u).iterator(); } }
              @Objective double f(double[] x) { Iterable<Double> all = new Pair(x[0]); return all.iterator().next(); }
            }""",
            """
            class Written {
              final ToDoubleBiFunction<double[], double[]> step = (in, out) -> out[0] = in[0] + 1;
              @Objective double f(double[] x) { var out = new double[1]; return step.applyAsDouble(x, out) * out[0]; }
            }""");
    assertRefused(build.model("Ordered"), "PriorityQueue");
    assertRefused(build.model("Iterated"), "Pair");
    assertRefused(build.model("Written"), "ToDoubleBiFunction.applyAsDouble");
  }

  private static void assertRefused(CompiledModel model, String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.gradient(new double[5]))
        .withMessageContaining(name);
  }
}
