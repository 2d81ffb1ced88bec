/** Looks for mistakes in the bodies of a model's methods. It uses the IR and the analyses. */
@NullMarked
package dev.karush.processor.check;

import org.jspecify.annotations.NullMarked;
