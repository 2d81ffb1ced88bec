/**
 * Turns Java source into the IR, and is the only user of javac's tree API. Bodies are attributed in
 * a private second compilation, since attributing them in the user's own can crash it.
 */
@NullMarked
package dev.karush.processor.read;

import org.jspecify.annotations.NullMarked;
