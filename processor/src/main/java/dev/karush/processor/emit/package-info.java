/** Writes the IR as Java source, and is the only user of JavaPoet. */
@NullMarked
package dev.karush.processor.emit;

import org.jspecify.annotations.NullMarked;
