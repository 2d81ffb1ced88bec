package dev.karush.benchmarks.build;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Times javac on 100 models, with and without the processor, each time in a new JVM. The difference
 * includes compiling what was generated.
 */
public final class BuildTime {
  private static final int MODELS = 100;
  private static final int RUNS = 3;
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private static final List<String> KINDS =
      List.of(
          """
          record NAME(double volume) {
            @Objective double surface(@Bounds(min = 0) double radius, @Bounds(min = 0) double height) {
              return 2 * Math.PI * radius * (radius + height);
            }
            @Equality boolean holds(double radius, double height) { return Math.PI * radius * radius * height == volume; }
          }""",
          """
          record NAME(int links, double length) {
            @Objective double energy(double[] x, double[] y) { return Arrays.stream(y).sum(); }
            @Equality double link(@Each("links") int i, double[] x, double[] y) {
              return Math.pow(x[i + 1] - x[i], 2) + Math.pow(y[i + 1] - y[i], 2) - length * length;
            }
            @Equality double[] ends(double[] x, double[] y) { return new double[] {x[0], y[0], x[links] - 1, y[links]}; }
          }""",
          """
          record NAME(double[][] rows, double[] labels, double penalty) {
            @Objective double loss(double[] w) {
              double sum = 0;
              for (int i = 0; i < rows.length; i++) {
                double score = 0;
                for (int j = 0; j < w.length; j++) score += rows[i][j] * w[j];
                sum += Math.log1p(Math.exp(-labels[i] * score));
              }
              return sum + penalty * Arrays.stream(w).map(Math::abs).sum();
            }
          }""",
          """
          record NAME(double[] counts, double step) {
            @Objective double misfit(double birth, double predation, double death) {
              double prey = 1, hunters = 0.5, sum = 0;
              for (double count : counts) {
                double meetings = predation * prey * hunters;
                prey += step * (birth * prey - meetings);
                hunters += step * (meetings - death * hunters);
                sum += (prey - count) * (prey - count);
              }
              return sum;
            }
          }""",
          """
          record NAME(List<Line> lines, double[] demand) {
            record Line(int from, int to, double susceptance) {
              double flow(double[] volts, double[] angles) {
                return susceptance * volts[from] * volts[to] * Math.sin(angles[from] - angles[to]);
              }
            }
            @Objective double deviation(double[] volts, double[] angles) {
              return Arrays.stream(volts).map(v -> (v - 1) * (v - 1)).sum();
            }
            @Equality double[] balance(double[] volts, double[] angles) {
              double[] net = new double[demand.length];
              for (int k = 0; k < net.length; k++) net[k] = -demand[k];
              for (Line line : lines) {
                double flow = line.flow(volts, angles);
                net[line.from()] -= flow;
                net[line.to()] += flow;
              }
              return net;
            }
          }""");

  private BuildTime() {}

  /** The seconds that one run of javac took. */
  private record Cost(double elapsed, double cpu) {}

  /** Prints the best of a few runs. With arguments, it is the JVM that runs javac on them. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length > 0) {
      int status =
          ToolProvider.findFirst("javac").orElseThrow().run(System.err, System.err, arguments);
      System.out.println(
          ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis());
      System.exit(status);
    }
    Path folder = Files.createTempDirectory("karush-build-time");
    try {
      List<String> sources = write(folder);
      Cost without = best(folder, sources, "-proc:none");
      Cost with = best(folder, sources, "--processor-path=" + CLASS_PATH);
      System.out.printf("%d models     elapsed s   CPU s%n", MODELS);
      System.out.printf("javac alone    %9.2f %7.2f%n", without.elapsed(), without.cpu());
      System.out.printf("with Karush    %9.2f %7.2f%n", with.elapsed(), with.cpu());
      System.out.printf(
          "added          %9.2f %7.2f%n",
          with.elapsed() - without.elapsed(), with.cpu() - without.cpu());
    } finally {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static List<String> write(Path folder) throws IOException {
    List<String> sources = new ArrayList<>();
    for (int k = 0; k < MODELS; k++) {
      String text =
          "import dev.karush.dsl.*;\nimport java.util.*;\n"
              + KINDS.get(k % KINDS.size()).replace("NAME", "Model" + k);
      sources.add(Files.writeString(folder.resolve("Model" + k + ".java"), text).toString());
    }
    return sources;
  }

  private static Cost best(Path folder, List<String> sources, String option)
      throws IOException, InterruptedException {
    List<Cost> costs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  CLASS_PATH,
                  BuildTime.class.getName(),
                  option,
                  "-cp",
                  CLASS_PATH,
                  "-d",
                  Files.createTempDirectory(folder, "classes").toString()));
      command.addAll(sources);
      long start = System.nanoTime();
      Process javac =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String millis = new String(javac.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (javac.waitFor() != 0) {
        throw new IllegalStateException("javac failed");
      }
      costs.add(new Cost((System.nanoTime() - start) / 1e9, Long.parseLong(millis.strip()) / 1e3));
    }
    return costs.stream().min(Comparator.comparingDouble(Cost::elapsed)).orElseThrow();
  }
}
