package dev.karush.processor.analyze;

import dev.karush.processor.ir.Origin;

/**
 * The term at which a proof of convexity breaks.
 *
 * @param span tells flaws apart, as all origins are equal
 * @param reason the rest of a sentence whose subject is the term
 */
public record Flaw(Origin origin, Origin.Span span, String reason) {
  Flaw(Origin origin, String reason) {
    this(origin, origin.span(), reason);
  }

  /** Whether it names a place in the source. */
  public boolean isPlaced() {
    return !span.equals(Origin.NONE.span());
  }
}
