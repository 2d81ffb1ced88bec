/** What the processor costs a build. */
@NullMarked
package dev.karush.benchmarks.build;

import org.jspecify.annotations.NullMarked;
