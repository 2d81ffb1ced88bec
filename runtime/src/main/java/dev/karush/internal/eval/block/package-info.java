/**
 * What kernels and tapes have in common: the contract of a block of rows, and the sparse patterns
 * that blocks fill. It knows nothing of generated code.
 */
@NullMarked
package dev.karush.internal.eval.block;

import org.jspecify.annotations.NullMarked;
