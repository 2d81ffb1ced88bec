package dev.karush.processor.ir;

import org.jspecify.annotations.Nullable;

/**
 * Where a node was written. All origins are equal, so that two nodes are equal when they mean the
 * same; {@link #span} tells places apart.
 */
public final class Origin {
  /** The origin of generated code. */
  public static final Origin NONE = new Origin(new Span("", 0, 0), "");

  private static final int LONGEST_QUOTE = 60;

  private final Span span;
  private final String source;

  /** A range of characters in a source file. */
  public record Span(String file, int start, int end) {}

  public Origin(Span span, String source) {
    this.span = span;
    this.source = source;
  }

  public Span span() {
    return span;
  }

  /** The user's text on one line, shortened if it is long. */
  public String quote() {
    int end = Math.min(span.end(), span.start() + 4 * LONGEST_QUOTE);
    String text = source.substring(span.start(), end).replaceAll("\\s+", " ");
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE - 3) + "...";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Origin;
  }

  @Override
  public int hashCode() {
    return 0;
  }
}
