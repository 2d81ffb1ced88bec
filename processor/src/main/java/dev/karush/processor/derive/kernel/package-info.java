/**
 * The fast form of a part, for sums of small terms, rows, and functions of dot products. The part
 * is run symbolically with its helpers inlined: what depends on data alone stays as code, loops
 * included, and what depends on variables becomes terms. Each term is then differentiated into
 * straight-line code. A part that does not fit is left to the tape.
 */
@NullMarked
package dev.karush.processor.derive.kernel;

import org.jspecify.annotations.NullMarked;
