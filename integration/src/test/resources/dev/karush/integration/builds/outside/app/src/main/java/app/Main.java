package app;

import java.util.Locale;

public final class Main {
  public static void main(String[] arguments) {
    var best = GliderProblem.of(new Glider()).solve(new GliderProblem.Point(0, 0)).orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "span %.4f, speed %.4f, module %s, Java %d%n",
        best.span(),
        best.speed(),
        Main.class.getModule().getName(),
        Runtime.version().feature());
  }
}
