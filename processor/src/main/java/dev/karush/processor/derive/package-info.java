/**
 * Turns a part into the IR of its derivative code. {@code graph} differentiates one term; {@code
 * kernel} and {@code tape} are the two ways of putting terms together.
 */
@NullMarked
package dev.karush.processor.derive;

import org.jspecify.annotations.NullMarked;
