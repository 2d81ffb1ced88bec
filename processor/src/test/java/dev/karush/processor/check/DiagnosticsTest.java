package dev.karush.processor.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.karush.processor.KarushProcessor;
import dev.karush.processor.diagnostic.Mistake;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles models in which a comment {@code //! kind: text} follows each offending line. One build
 * must give exactly those diagnostics.
 */
class DiagnosticsTest {
  private static final String EXPECTED = "//! ";
  private static final String SMALL_MODEL =
      "class Small { @dev.karush.dsl.Objective double cost(double x) { return x * x; } }\n";

  private record Case(String name, String source, Processor processor) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String name :
        List.of(
            "Declarations", "Bodies", "Broken", "Effects", "Curvature", "Warnings", "Suppressed")) {
      cases.add(new Case(name, read(name), new KarushProcessor()));
    }
    String constraints =
        IntStream.range(0, 128)
            .mapToObj("@dev.karush.dsl.Equality double g%d(double x) { return x; }"::formatted)
            .collect(Collectors.joining(" ", "class Large { ", " }\n"));
    cases.add(
        new Case(
            "Large",
            constraints
                + "//! error: [karush:too-large] Large has more than 127 constraint methods. Split it into locals, loops or helpers.",
            new KarushProcessor()));
    cases.add(
        new Case(
            "Eclipse",
            SMALL_MODEL
                + "//! error: [karush:unsupported-compiler] Karush reads method bodies through javac's tree API, which this compiler lacks. Compile the models with javac (in Eclipse, through Maven or Gradle).",
            OddCompiler.withoutTrees()));
    cases.add(
        new Case(
            "FullDisk",
            SMALL_MODEL
                + "//! error: [karush:internal] Karush failed on Small: java.io.IOException: disk full. Please report this; marking the method @BlackBox avoids it meanwhile.",
            OddCompiler.withFullDisk()));
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void oneBuildReportsEveryMistakeOnItsLine(Case build) {
    assertThat(diagnostics(compile(build.processor, build.name, build.source)))
        .containsExactlyInAnyOrderElementsOf(expectations(build.source));
  }

  @Test
  void correctModelsGetNoDiagnostic() throws IOException {
    Compilation compilation = compile(new KarushProcessor(), "Correct", read("Correct"));

    assertThat(diagnostics(compilation)).isEmpty();
    assertThat(compilation.generatedSourceFile("Correct_PortfolioProblem")).isPresent();
  }

  @Test
  void everyMistakeHasACase() throws IOException {
    List<String> cases =
        cases().stream().flatMap(build -> expectations(build.source).stream()).toList();

    assertThat(Mistake.values())
        .allSatisfy(
            mistake ->
                assertThat(cases).anyMatch(line -> line.contains("[" + mistake.code() + "]")));
  }

  @Test
  void theManualListsTheCatalogueByKind() throws IOException {
    String[] halves = Files.readString(Path.of("../docs/diagnostics.md")).split("## Warnings", -1);

    assertThat(listed(halves[0])).containsExactlyInAnyOrderElementsOf(codes(true));
    assertThat(listed(halves[1])).containsExactlyInAnyOrderElementsOf(codes(false));
  }

  private static List<String> listed(String text) {
    return Pattern.compile("(?m)^\\| `(karush:[a-z-]+)`")
        .matcher(text)
        .results()
        .map(row -> row.group(1))
        .toList();
  }

  private static List<String> codes(boolean errors) {
    return Arrays.stream(Mistake.values())
        .filter(mistake -> mistake.isError() == errors)
        .map(Mistake::code)
        .toList();
  }

  private static String read(String name) throws IOException {
    try (InputStream in = DiagnosticsTest.class.getResourceAsStream(name + ".java.txt")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static Compilation compile(Processor processor, String name, String source) {
    return Compiler.javac()
        .withProcessors(processor)
        .compile(JavaFileObjects.forSourceString(name, source));
  }

  private static List<String> expectations(String source) {
    List<String> expected = new ArrayList<>();
    List<String> lines = source.lines().map(String::strip).toList();
    int offending = 0;
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).startsWith(EXPECTED)) {
        expected.add(offending + ": " + lines.get(i).substring(EXPECTED.length()));
      } else {
        offending = i + 1;
      }
    }
    return expected;
  }

  private static List<String> diagnostics(Compilation compilation) {
    List<String> found = new ArrayList<>();
    for (Diagnostic<? extends JavaFileObject> diagnostic : compilation.diagnostics()) {
      found.add(
          "%d: %s: %s"
              .formatted(
                  diagnostic.getLineNumber(),
                  diagnostic.getKind().name().toLowerCase(Locale.ROOT),
                  diagnostic.getMessage(Locale.ROOT).replaceAll("\\s+", " ")));
    }
    return found;
  }
}
