/**
 * Finds what depends on variables, and proves structure: degree, squares, kinks and convexity. It
 * uses only the IR.
 */
@NullMarked
package dev.karush.processor.analyze;

import org.jspecify.annotations.NullMarked;
