/**
 * Runs recordings and chains their local partials. Calls without source, and whole black boxes, are
 * differenced onto the same tape.
 */
@NullMarked
package dev.karush.internal.eval.tape;

import org.jspecify.annotations.NullMarked;
