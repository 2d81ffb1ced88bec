/** Runs straight-line kernels: lays out their slots once, then lets them write in place. */
@NullMarked
package dev.karush.internal.eval.kernel;

import org.jspecify.annotations.NullMarked;
