/**
 * The general form of a part: the user's own control flow, where each statement that depends on
 * variables also records its local partial derivatives on a tape.
 */
@NullMarked
package dev.karush.processor.derive.tape;

import org.jspecify.annotations.NullMarked;
