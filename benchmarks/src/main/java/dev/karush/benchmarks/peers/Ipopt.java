package dev.karush.benchmarks.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ipopt, through a program that takes a problem and options and prints one line of JSON. */
record Ipopt(Path program) {
  private static final List<String> TUNED = List.of("mumps_pivot_order=0", "mumps_mem_percent=20");
  private static final long LONGEST_RUN = TimeUnit.MINUTES.toNanos(15);

  /** The shortest solve, which does not count reading the problem. */
  record Result(String setting, double objective, int iterations, double seconds) {}

  /** The result of the faster of Ipopt's default setting and the one that suits large problems. */
  Result atItsBest(List<String> problem, int repeats) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(problem);
    command.add("repeat=" + repeats);
    List<String> tunedCommand = new ArrayList<>(command);
    tunedCommand.addAll(TUNED);
    long start = System.nanoTime();
    Result tuned =
        run("tuned", tunedCommand, LONGEST_RUN)
            .orElseThrow(() -> new IOException("Ipopt did not solve " + problem + "."));
    // A run that takes half as long again cannot hold the faster solve.
    return run("default", command, (System.nanoTime() - start) * 3 / 2)
        .filter(plain -> plain.seconds < tuned.seconds)
        .orElse(tuned);
  }

  private static Optional<Result> run(String setting, List<String> command, long nanos)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    if (!process.waitFor(nanos, TimeUnit.NANOSECONDS)) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroy();
      children.forEach(ProcessHandle::destroy);
      return Optional.empty();
    }
    String json = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (!json.contains("\"optimal\"")) {
      return Optional.empty();
    }
    int iterations = (int) number(json, "iterations");
    return Optional.of(
        new Result(setting, number(json, "objective"), iterations, number(json, "seconds")));
  }

  private static double number(String json, String key) throws IOException {
    Matcher field = Pattern.compile("\"" + key + "\":\\s*([-+.\\deE]+)").matcher(json);
    if (!field.find()) {
      throw new IOException("Ipopt's answer has no '" + key + "': " + json);
    }
    return Double.parseDouble(field.group(1));
  }
}
