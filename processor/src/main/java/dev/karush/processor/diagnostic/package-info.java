/** The catalogue of everything that the processor can tell a user. It uses only the IR. */
@NullMarked
package dev.karush.processor.diagnostic;

import org.jspecify.annotations.NullMarked;
