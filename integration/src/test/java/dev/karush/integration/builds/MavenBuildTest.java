package dev.karush.integration.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.karush.Problem;
import dev.karush.dsl.Objective;
import dev.karush.processor.KarushProcessor;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Maven builds the outside project. It has a local repository of its own, which holds this build's
 * artifacts and copies the rest from the user's, so nothing is installed or downloaded.
 */
class MavenBuildTest {
  private static final Path PROJECT = Path.of("..");

  @TempDir static Path shared;

  @BeforeAll
  static void publishKarush() throws IOException {
    publish("karush-parent", PROJECT);
    for (var module :
        Map.of("dsl", Objective.class, "runtime", Problem.class, "processor", KarushProcessor.class)
            .entrySet()) {
      Path jar =
          Path.of(publish("karush-" + module.getKey(), PROJECT.resolve(module.getKey())) + ".jar");
      Path built = Outside.home(module.getValue());
      if (Files.isDirectory(built)) {
        Outside.jar(built, jar);
      } else {
        Files.copy(built, jar);
      }
    }
    Files.writeString(
        shared.resolve("settings.xml"),
        """
        <settings>
          <localRepository>%s</localRepository>
          <mirrors><mirror><id>user</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors>
        </settings>"""
            .formatted(
                shared.resolve("repository"), Path.of(fromMaven("localRepository")).toUri()));
  }

  @ParameterizedTest(name = "JDK {0}, on the module path: {1}")
  @CsvSource({"17, false", "17, true", "25, false", "25, true"})
  void aRebuildFollowsAChangeInAHelperAlone(int release, boolean modular, @TempDir Path folder)
      throws Exception {
    Optional<Path> installed = jdk(release);
    assumeTrue(installed.isPresent(), "JDK " + release + " is not installed");
    Path jdk = installed.orElseThrow();
    Outside project = Outside.copyTo(folder, modular);
    String place = "module " + (modular ? "app" : "null") + ", Java " + release;

    assertThat(compile(project, jdk))
        .contains("BUILD SUCCESS", "[karush:no-source] Air.drag")
        .doesNotContain("] Wing.cost");
    assertThat(project.solve(jdk, project.classes("physics")))
        .contains("span 2.0000, speed 1.0000, " + place);

    project.changeHelper();
    assertThat(compile(project, jdk)).contains("BUILD SUCCESS").doesNotContain("] Wing.cost");
    assertThat(project.solve(jdk, project.classes("physics")))
        .contains("span 3.0000, speed 1.0000, " + place);
  }

  private static String compile(Outside project, Path jdk)
      throws IOException, InterruptedException {
    String settings = shared.resolve("settings.xml").toString();
    return project.run(
        List.of(
            Path.of(fromMaven("maven.home"), "bin", File.separatorChar == '/' ? "mvn" : "mvn.cmd")
                .toString(),
            "--batch-mode",
            "--no-transfer-progress",
            "--settings",
            settings,
            "--global-settings",
            settings,
            "-Dkarush.version=" + version("karush-parent"),
            "-Dresources.version=" + version("maven-resources-plugin"),
            "-Dcompiler.version=" + version("maven-compiler-plugin"),
            "compile"),
        Map.of(
            "JAVA_HOME",
            jdk.toString(),
            "MAVEN_OPTS",
            "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
            "MAVEN_ARGS",
            "",
            "MAVEN_SKIP_RC",
            "true"));
  }

  /** Copies a POM to the repository, and returns its path there without the ending. */
  private static Path publish(String artifact, Path module) throws IOException {
    String version = version("karush-parent");
    Path stem =
        Files.createDirectories(shared.resolve(Path.of("repository/dev/karush", artifact, version)))
            .resolve(artifact + "-" + version);
    Files.copy(module.resolve("pom.xml"), Path.of(stem + ".pom"));
    return stem;
  }

  private static String version(String artifact) throws IOException {
    Matcher found =
        Pattern.compile(artifact + "</artifactId>\\s*<version>(.*)</version>")
            .matcher(Files.readString(PROJECT.resolve("pom.xml")));
    assertThat(found.find()).as("a version of %s", artifact).isTrue();
    return found.group(1);
  }

  private static String fromMaven(String property) {
    return Objects.requireNonNull(
        System.getProperty(property), property + " is not set: run this test through Maven");
  }

  /** This JDK, one beside it, or one that a variable such as JAVA_HOME_25_X64 names. */
  private static Optional<Path> jdk(int release) throws IOException {
    Path own = Path.of(System.getProperty("java.home"));
    Stream<Path> named =
        System.getenv().entrySet().stream()
            .filter(variable -> variable.getKey().matches("(JAVA|JDK)\\w*HOME\\w*"))
            .map(variable -> Path.of(variable.getValue()));
    try (Stream<Path> beside = Files.list(own.getParent())) {
      for (Path home :
          Stream.of(Stream.of(own), named, beside.sorted()).flatMap(homes -> homes).toList()) {
        Path description = home.resolve("release");
        if (Files.isReadable(description)
            && Files.readString(description).matches("(?s).*JAVA_VERSION=\"" + release + "\\b.*")
            && Stream.of("bin/javac", "bin/javac.exe").map(home::resolve).anyMatch(Files::exists)) {
          return Optional.of(home);
        }
      }
    }
    return Optional.empty();
  }
}
