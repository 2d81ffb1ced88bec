package dev.karush.integration.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.Problem;
import dev.karush.dsl.Objective;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.NullMarked;

/** A copy of the outside project: a library {@code physics}, and an {@code app} with a model. */
record Outside(Path root, boolean modular) {
  static Outside copyTo(Path root, boolean modular) throws IOException, URISyntaxException {
    Path original = Path.of(Outside.class.getResource("outside").toURI());
    try (Stream<Path> files = Files.walk(original)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (modular || !file.endsWith("module-info.java")) {
          Path copy = root.resolve(original.relativize(file));
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy);
        }
      }
    }
    return new Outside(root, modular);
  }

  /** The jar or folder that a class comes from. */
  static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static void jar(Path classes, Path jar) {
    assertThat(
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), "."))
        .isZero();
  }

  Path source(String module, String name) {
    return root.resolve(Path.of(module, "src/main/java", module, name + ".java"));
  }

  Path classes(String module) {
    return root.resolve(Path.of(module, "target/classes"));
  }

  /** Changes the helper alone, so that the best span is 3 in place of 2. */
  void changeHelper() throws IOException {
    Path helper = source("app", "Wing");
    Files.writeString(helper, Files.readString(helper).replace("best = 2", "best = 3"));
  }

  /** The app, its library and the runtime. */
  String path(Path library) {
    return Stream.concat(
            Stream.of(classes("app"), library),
            Stream.of(
                    Problem.class,
                    Objective.class,
                    DMatrixSparseCSC.class,
                    CommonOps_DDRM.class,
                    NullMarked.class)
                .map(Outside::home))
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** What the app prints. */
  String solve(Path jdk, Path library) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(jdk.resolve("bin/java").toString()));
    command.addAll(
        modular
            ? List.of("-p", path(library), "-m", "app/app.Main")
            : List.of("-cp", path(library), "app.Main"));
    return run(command, Map.of());
  }

  /** What a command prints, whether or not it succeeds. */
  String run(List<String> command, Map<String, String> environment)
      throws IOException, InterruptedException {
    Path log = root.resolve("output.txt");
    var builder =
        new ProcessBuilder(command)
            .directory(root.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(log);
  }
}
