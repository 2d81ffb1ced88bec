/** What generated derivatives cost, beside hand-written ones and beside the user's own method. */
@NullMarked
package dev.karush.benchmarks.derivatives;

import org.jspecify.annotations.NullMarked;
