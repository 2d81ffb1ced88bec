package dev.karush.processor.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.processor.analyze.Shape.Condition;
import dev.karush.processor.analyze.Shape.Demand;
import dev.karush.processor.analyze.Shape.Fact;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Holds what is proved of random formulas to their values, as javac compiles them. */
class SoundnessTest {
  private static final int FORMULAS = 400;
  private static final int SEGMENTS = 150;
  private static final double C = 0.7;
  private static final double D = -1.3;
  private static final double TOLERANCE = 1e-7;

  /** Beyond this, a formula's own rounding hides its shape. */
  private static final double LARGEST = 1e6;

  @Property(tries = 1, seed = "20240611", shrinking = ShrinkingMode.OFF)
  void whateverIsProvedHoldsAlongRandomSegments(@ForAll Random random) throws Exception {
    RandomFormulas writer = new RandomFormulas(random);
    List<String> formulas =
        Stream.concat(writer.everyForm(), Stream.generate(writer::next))
            .limit(FORMULAS)
            .flatMap(body -> Stream.of(body.returning(""), body.returning("-")))
            .toList();
    Shapes.Compiled compiled = Shapes.compile("Formulas", source(formulas));
    Object model = compiled.type().getConstructors()[0].newInstance(C, D);
    List<String> wrong = new ArrayList<>();
    int curved = 0;
    for (Method method : compiled.type().getMethods()) {
      Shape shape = compiled.shapes().get(method.getName());
      if (shape == null) {
        continue;
      }
      boolean convex = shape.facts().contains(Fact.CONVEX) && dataMeet(shape.conditions());
      curved += convex && !shape.facts().contains(Fact.QUADRATIC) ? 1 : 0;
      int index = Integer.parseInt(method.getName().substring(1));
      Random points = new Random(index);
      for (int k = 0; k < SEGMENTS && (convex || shape.facts().contains(Fact.QUADRATIC)); k++) {
        String fault = fault(shape, convex, along(method, model, point(points), point(points)));
        if (!fault.isEmpty()) {
          wrong.add(formulas.get(index) + fault);
          break;
        }
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(curved).as("convex and no polynomial").isGreaterThan(FORMULAS / 8);
  }

  private static String source(List<String> formulas) {
    StringBuilder source =
        new StringBuilder(
            """
            import static java.lang.Math.*;
            import static java.util.Arrays.fill;
            import dev.karush.dsl.*;
            public record Formulas(double c, double d) {
              @Variables record Point(double x, double y, @Bounds(min = 0) double p,
                  @Bounds(max = 0) double q, @Bounds(min = 0, max = 1) double u) {}
            """);
    for (int i = 0; i < formulas.size(); i++) {
      source.append(
          "@Objective public double f%d(double x, double y, double p, double q, double u) { %s }\n"
              .formatted(i, formulas.get(i)));
    }
    return source + RandomFormulas.HELPERS + "}";
  }

  private static double[] point(Random random) {
    return new double[] {
      random.nextDouble(-2, 2),
      random.nextDouble(-2, 2),
      random.nextDouble(0, 2),
      random.nextDouble(-2, 0),
      random.nextDouble()
    };
  }

  /** The values at four evenly spaced points. */
  private static double[] along(Method method, Object model, double[] from, double[] to)
      throws ReflectiveOperationException {
    double[] values = new double[4];
    for (int k = 0; k < values.length; k++) {
      Object[] point = new Object[from.length];
      for (int i = 0; i < point.length; i++) {
        point[i] = from[i] + (to[i] - from[i]) * k / 3;
      }
      values[k] = (double) method.invoke(model, point);
    }
    return values;
  }

  private static String fault(Shape shape, boolean convex, double[] f) {
    if (!(Math.abs(f[0]) < LARGEST && Math.abs(f[3]) < LARGEST)) {
      return "";
    }
    double slack = TOLERANCE * (1 + Math.abs(f[0]) + Math.abs(f[3]));
    if (shape.facts().contains(Fact.LINEAR) && !(Math.abs(f[0] - 2 * f[1] + f[2]) <= slack)) {
      return " is not linear";
    } else if (shape.facts().contains(Fact.QUADRATIC)
        && !(Math.abs(f[0] - 3 * f[1] + 3 * f[2] - f[3]) <= slack)) {
      return " is not quadratic";
    }
    // NaN between two numbers fails too: the domain must be convex.
    boolean belowChord =
        f[1] <= (2 * f[0] + f[3]) / 3 + slack && f[2] <= (f[0] + 2 * f[3]) / 3 + slack;
    return convex && !belowChord ? " is not convex" : "";
  }

  /** False also for a condition that takes more than simple arithmetic to check. */
  private static boolean dataMeet(Shape.Conditions conditions) {
    return conditions.onRows().isEmpty()
        && conditions.onOperands().stream().allMatch(SoundnessTest::isMet);
  }

  private static boolean isMet(Condition condition) {
    double value = value(Exprs.operands(condition.site()).get(condition.operand()));
    return (condition.demand() == Demand.NON_NEGATIVE && value >= 0)
        || (condition.demand() == Demand.NON_POSITIVE && value <= 0);
  }

  private static double value(Expr expr) {
    if (expr instanceof Expr.Field field && field.field().name().matches("[cd]")) {
      return field.field().name().equals("c") ? C : D;
    } else if (expr instanceof Expr.Unary negation) {
      return -value(negation.operand());
    } else if (expr instanceof Expr.Binary binary) {
      double a = value(binary.left());
      double b = value(binary.right());
      return switch (binary.operator()) {
        case PLUS -> a + b;
        case MINUS -> a - b;
        case TIMES -> a * b;
        case DIVIDE -> a / b;
        default -> Double.NaN;
      };
    }
    return expr instanceof Expr.Real real ? real.value() : Double.NaN;
  }
}
