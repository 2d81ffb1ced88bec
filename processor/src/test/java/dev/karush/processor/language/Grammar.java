package dev.karush.processor.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes random text from rules. The resource {@code models.grammar} explains the notation. */
final class Grammar {
  private static final Pattern HEADER = Pattern.compile("\\[([\\w.]+)(?: (\\d+))?]");
  private static final Pattern HOLE = Pattern.compile("`(?:(\\d):?)?([\\w.]*)([^`]*)`");
  private static final Pattern WEIGHT = Pattern.compile("(?:(\\d+)x )?(.*)", Pattern.DOTALL);
  private static final List<String> NOT_IN_LAMBDAS = List.of("local", "counter", "jump", "exit");

  private final Map<String, List<String>> rules = new HashMap<>();
  private final Map<String, Integer> deepest = new HashMap<>();

  Grammar(String text) {
    List<String> section = new ArrayList<>();
    for (String entry : text.replaceAll("(?m)^//.*\n", "").split("\n+(?=\\S)", -1)) {
      Matcher header = HEADER.matcher(entry);
      Matcher rule = WEIGHT.matcher(entry.strip());
      if (header.matches()) {
        section = rules.computeIfAbsent(header.group(1), kind -> new ArrayList<>());
        if (header.group(2) != null) {
          deepest.put(header.group(1), Integer.valueOf(header.group(2)));
        }
      } else if (rule.matches()) {
        int weight = rule.group(1) == null ? 1 : Integer.parseInt(rule.group(1));
        section.addAll(Collections.nCopies(weight, rule.group(2)));
      }
    }
  }

  String write(String kind, Random random) {
    return new Writing(random).expand(kind, Map.of(), Map.of());
  }

  private final class Writing {
    private final Random random;
    private int names;

    Writing(Random random) {
      this.random = random;
    }

    String expand(String wanted, Map<String, List<String>> scope, Map<String, Integer> depths) {
      if (!rules.containsKey(wanted)) {
        return pick(scope.get(wanted));
      }
      int depth = depths.getOrDefault(wanted, 0);
      boolean ends = deepest.containsKey(wanted) && random.nextInt(deepest.get(wanted)) < depth;
      Map<String, Integer> deeper = new HashMap<>(depths);
      deeper.put(wanted, depth + 1);
      String rule =
          pick(
              rules.get(ends ? wanted + ".end" : wanted).stream()
                  .filter(one -> fits(one, scope))
                  .toList());
      Map<String, String> remembered = new HashMap<>();
      return HOLE.matcher(rule.replace("#", String.valueOf(names++)))
          .replaceAll(
              hole -> {
                String text =
                    hole.group(2).isEmpty()
                        ? remembered.get(hole.group(1))
                        : expand(hole.group(2), within(scope, hole.group(3)), deeper);
                remembered.put(hole.group(1), text);
                return Matcher.quoteReplacement(text);
              });
    }

    /** Whether the scope has everything that a rule takes from it. */
    private boolean fits(String rule, Map<String, List<String>> scope) {
      return HOLE.matcher(rule)
          .results()
          .map(hole -> hole.group(2))
          .allMatch(kind -> kind.isEmpty() || rules.containsKey(kind) || scope.containsKey(kind));
    }

    private String pick(List<String> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }

  private static Map<String, List<String>> within(Map<String, List<String>> outer, String changes) {
    Map<String, List<String>> scope = new HashMap<>(outer);
    for (String change : changes.strip().split("\\s+", -1)) {
      int equals = change.indexOf('=');
      if (change.equals("!")) {
        NOT_IN_LAMBDAS.forEach(scope::remove);
      } else if (change.startsWith("-")) {
        scope.remove(change.substring(1));
      } else if (equals > 0) {
        String kind = change.substring(0, equals);
        List<String> choices = new ArrayList<>(scope.getOrDefault(kind, List.of()));
        choices.add(change.substring(equals + 1).replace('~', ' '));
        scope.put(kind, choices);
      }
    }
    return scope;
  }
}
