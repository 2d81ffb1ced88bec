package dev.karush.processor.emit;

import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Gives out Java names, each once. */
final class Names {
  private final Set<String> taken;
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<Local, String> locals;
  private final Map<Label, String> labels = new HashMap<>();

  Names(Set<String> reserved) {
    this(reserved, Map.of());
  }

  private Names(Set<String> taken, Map<Local, String> locals) {
    this.taken = new HashSet<>(taken);
    this.locals = new HashMap<>(locals);
  }

  /** Names for a scope inside this one. */
  Names inner() {
    return new Names(taken, locals);
  }

  /** A name that starts in lower case, so that it hides no class. */
  String fresh(String wish) {
    String stem = Character.toLowerCase(wish.charAt(0)) + wish.substring(1);
    String name = stem;
    while (!SourceVersion.isName(name) || name.equals("yield") || !taken.add(name)) {
      name =
          stem
              + (Character.isDigit(stem.charAt(stem.length() - 1)) ? "_" : "")
              + (counts.merge(stem, 1, Integer::sum) + 1);
    }
    return name;
  }

  String of(Local local) {
    return locals.computeIfAbsent(local, key -> fresh(key.name()));
  }

  String of(Label label) {
    return labels.computeIfAbsent(label, key -> fresh(key.name()));
  }

  static String capitalised(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }
}
