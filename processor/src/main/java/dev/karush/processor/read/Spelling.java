package dev.karush.processor.read;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Suggests the name that a user probably meant. */
final class Spelling {
  private Spelling() {}

  /** "Did you mean" if a name is close, and otherwise the fallback. */
  static String suggest(String written, Collection<String> names, String fallback) {
    int allowed = Math.max(1, written.length() / 3);
    return names.stream()
        .filter(
            name ->
                distance(written, name) <= allowed && distance(written, name) < written.length())
        .min(Comparator.comparingInt(name -> distance(written, name)))
        .map(name -> "Did you mean '" + name + "'?")
        .orElse(fallback);
  }

  /** Edits between two names, ignoring case; swapping neighbours is one edit. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
