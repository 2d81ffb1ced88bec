package dev.karush.processor.analyze;

import dev.karush.processor.ir.Origin;

/**
 * An operation that turned variables into steps. Its result carries the mark, so that the use made
 * of it can show whether it was a mistake.
 *
 * @param span tells marks apart, as all origins are equal
 * @param degree that of the value which went in
 */
record Mark(Kind kind, Origin origin, Origin.Span span, int degree) {
  enum Kind {
    ROUNDING,
    SIGN,
    EQUALITY
  }

  Mark(Kind kind, Origin origin, int degree) {
    this(kind, origin, origin.span(), degree);
  }
}
