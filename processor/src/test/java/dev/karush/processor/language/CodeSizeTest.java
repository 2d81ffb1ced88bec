package dev.karush.processor.language;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generated code grows with the source, and its methods stay small enough for the JIT. */
class CodeSizeTest {
  private static final int LARGEST_COMPILED_METHOD = 8000;
  private static final Pattern INSTRUCTION = Pattern.compile("(?m)^ +(\\d+): [a-z]");

  @Test
  void helpersThatEachCallTheNextTwiceGiveCodeInProportion() throws ReflectiveOperationException {
    Build build = Build.clean(doubling("Shallow", 5), doubling("Half", 15), doubling("Deep", 30));
    assertThat(build.derivatives("Deep").length())
        .isLessThan(2 * build.derivatives("Half").length());
    Agreement.check(build.model("Shallow"));
  }

  @Test
  void longMethodsAreSplit(@TempDir Path folder) throws IOException, ReflectiveOperationException {
    Map<String, String> bodies =
        Map.of(
            "Terms",
                "return "
                    + repeat(
                        300, k -> "Math.sin(%d + x[%d] * x[%d]) + ".formatted(k, k % 5, k / 5 % 5))
                    + "0;",
            "Steps",
                "double u = 0; for (double v : x) { "
                    + repeat(
                        150, k -> "u = Math.sin(u + v) * 0.%d; if (u > 1) continue; ".formatted(k))
                    + "} return u;",
            "Exits",
                "double u = x[0]; "
                    + repeat(
                        150,
                        k ->
                            "u = 0.5 * Math.cos(u * x[%d]); if (u > 1.%d) return u * u; "
                                .formatted(k % 5, k))
                    + "return u;");
    for (Map.Entry<String, String> model : bodies.entrySet()) {
      Build build =
          Build.clean(
              "class %s { @Objective double f(double[] x) { %s } }"
                  .formatted(model.getKey(), model.getValue()));
      assertThat(longestMethod(build, folder))
          .as(model.getKey())
          .isBetween(1000, LARGEST_COMPILED_METHOD);
      Agreement.check(build.model(model.getKey()));
    }
  }

  @Test
  void manyRowsAndManyPartsAreSplit(@TempDir Path folder)
      throws IOException, ReflectiveOperationException {
    Build build =
        Build.clean(
            "class Rows { @Objective double f(double[] x) { return x[0]; } @Equality double[] g(double[] x) { return new double[] {%s}; } }"
                .formatted(
                    repeat(
                        300,
                        k -> "x[%d] * Math.exp(x[%d] / %d),".formatted(k % 5, k / 5 % 5, k + 1))),
            "class Parts { %s }"
                .formatted(
                    repeat(
                        120,
                        k ->
                            "@Equality double c%d(double[] x) { return x[0] * %d; }"
                                .formatted(k, k + 1))));
    assertThat(longestMethod(build, folder)).isBetween(1000, LARGEST_COMPILED_METHOD);
    Agreement.check(build.model("Rows"));
  }

  private static String doubling(String name, int depth) {
    return "class %s { @Objective double f(double[] x) { return h0(x[0], x[1]); } %s double h%d(double u, double v) { return u * v; } }"
        .formatted(
            name,
            repeat(
                depth,
                k ->
                    "double h%d(double u, double v) { return h%2$d(Math.sin(u), v) + h%2$d(v, 0.5 * u); }"
                        .formatted(k, k + 1)),
            depth);
  }

  private static String repeat(int times, IntFunction<String> text) {
    return IntStream.range(0, times).mapToObj(text).collect(joining("\n"));
  }

  /** Among the methods that evaluate a part. */
  private static int longestMethod(Build build, Path folder) throws IOException {
    var listing = new StringWriter();
    for (Map.Entry<String, byte[]> file : build.files().entrySet()) {
      if (file.getKey().contains("_Derivatives$")) {
        Path copy = Files.write(folder.resolve("Part.class"), file.getValue());
        var out = new PrintWriter(listing);
        ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", copy.toString());
      }
    }
    return INSTRUCTION
        .matcher(listing.toString())
        .results()
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .max()
        .orElse(0);
  }
}
