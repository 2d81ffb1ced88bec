/** Whole solves, timed beside other solvers in the same run. */
@NullMarked
package dev.karush.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
