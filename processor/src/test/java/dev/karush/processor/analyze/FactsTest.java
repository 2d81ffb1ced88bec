package dev.karush.processor.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.karush.processor.analyze.Shape.Conditions;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class FactsTest {
  private static final Pattern EXPECTATION =
      Pattern.compile("// is:(.*)\\n\\s*@\\w+(?:\\([\\w.]+\\))?(?: @BlackBox)? \\S+ (\\w+)\\(");

  /** Each method of the table follows a comment with its facts and conditions. */
  @TestFactory
  Stream<DynamicTest> factsAreThoseThatMathematicsGives() throws Exception {
    String source;
    try (InputStream in = FactsTest.class.getResourceAsStream("Table.java.txt")) {
      source = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    Map<String, Shape> shapes = Shapes.compile("Table", source).shapes();
    List<DynamicTest> tests = new ArrayList<>();
    for (Matcher row = EXPECTATION.matcher(source); row.find(); ) {
      String name = row.group(2);
      String expected = row.group(1).strip();
      tests.add(
          dynamicTest(
              name, () -> assertThat(describe(shapes.get(name))).as(name).isEqualTo(expected)));
    }
    assertThat(tests).hasSameSizeAs(shapes.keySet());
    return tests.stream();
  }

  private static String describe(Shape shape) {
    List<String> words = new ArrayList<>();
    shape.facts().stream().sorted().forEach(fact -> words.add(fact.name()));
    Conditions conditions = shape.conditions();
    conditions.onOperands().stream()
        .map(condition -> "if " + condition.what().split(" in '", -1)[0] + " " + condition.demand())
        .sorted()
        .forEach(words::add);
    conditions.onRows().ifPresent(demand -> words.add("if rows " + demand));
    return String.join(" ", words);
  }

  /** Inlining would take 2^40 steps here, and restarting inner loops 3^25. */
  @Test
  void helpersAndLoopsMayNestDeeply() throws ClassNotFoundException {
    StringBuilder source = new StringBuilder("import dev.karush.dsl.*; class Deep { int n;\n");
    for (int i = 0; i < 40; i++) {
      source.append(
          "double f%d(double x) { return f%d(x + 1) + f%d(2 * x); }\n".formatted(i, i + 1, i + 1));
    }
    source.append("double f40(double x) { return x * x; }\n");
    source.append("@Objective double calls(double x) { return f0(x); }\n");
    source.append("@Objective double loops(double x) { double s0 = 0;\n");
    for (int i = 1; i <= 25; i++) {
      source.append("for (int i# = 0; i# < n; i#++) { double s# = 0;\n".replace("#", "" + i));
    }
    source.append("s25 += x * x;\n");
    for (int i = 25; i >= 1; i--) {
      source.append("s%d += s%d; }\n".formatted(i - 1, i));
    }
    source.append("return s0; } }");

    assertThat(Shapes.compile("Deep", source.toString()).shapes().values())
        .hasSize(2)
        .allSatisfy(
            shape -> assertThat(describe(shape)).isEqualTo("QUADRATIC SUM_OF_SQUARES CONVEX"));
  }
}
