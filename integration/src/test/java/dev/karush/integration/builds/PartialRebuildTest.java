package dev.karush.integration.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds by javac alone, with the library in a jar, in which one file is compiled again. */
class PartialRebuildTest {
  private static final Path JDK = Path.of(System.getProperty("java.home"));

  private Outside project;
  private Path library;

  @BeforeEach
  void buildEverything(@TempDir Path folder) throws Exception {
    project = Outside.copyTo(folder, false);
    library = folder.resolve("physics.jar");
    javac("physics", "Air");
    Outside.jar(project.classes("physics"), library);
    assertThat(javac("app", "Glider", "Wing", "Main"))
        .contains("[karush:no-source] Air.drag")
        .doesNotContain("] Wing.cost");
  }

  @Test
  void staleDerivativesAreRefused() throws Exception {
    assertThat(project.solve(JDK, library)).contains("span 2.0000, speed 1.0000");
    project.changeHelper();
    javac("app", "Wing");
    assertThat(project.solve(JDK, library))
        .containsIgnoringCase("recompile")
        .doesNotContain("speed 1.0000");
  }

  @Test
  void aHelperThatIsOnlyAClassFileIsDifferencedWithAWarning() throws Exception {
    project.changeHelper();
    javac("app", "Wing");
    assertThat(javac("app", "Glider")).contains("[karush:no-source] Wing.cost");
    assertThat(project.solve(JDK, library)).contains("span 3.0000, speed 1.0000");
  }

  @Test
  void aFullRebuildOverOldClassesIsExactAgain() throws Exception {
    project.changeHelper();
    assertThat(javac("app", "Glider", "Wing", "Main")).doesNotContain("] Wing.cost");
    assertThat(project.solve(JDK, library)).contains("span 3.0000, speed 1.0000");
  }

  /** What javac prints. */
  private String javac(String module, String... names) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-d", project.classes(module).toString(),
                "-cp", project.path(library),
                "-processorpath", System.getProperty("java.class.path")));
    for (String name : names) {
      arguments.add(project.source(module, name).toString());
    }
    var text = new StringWriter();
    var out = new PrintWriter(text);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, arguments.toArray(String[]::new));
    assertThat(status).as(text.toString()).isZero();
    return text.toString();
  }
}
