package dev.karush.internal.run;

import java.util.LinkedHashSet;
import java.util.Set;

/** What happened in a solve, in a few sentences for its message. */
final class Story {
  private static final int MOST_SENTENCES = 6;

  private final Set<String> sentences = new LinkedHashSet<>();

  /** Adds a sentence, given without its full stop, unless it is there or the story is long. */
  void add(String sentence) {
    if (sentences.size() < MOST_SENTENCES) {
      sentences.add(sentence);
    }
  }

  /** The ending, which a reader wants first, and then what led to it. */
  String tell(String ending) {
    var text = new StringBuilder(ending).append('.');
    for (String sentence : sentences) {
      text.append(' ').append(sentence).append('.');
    }
    return text.toString();
  }
}
