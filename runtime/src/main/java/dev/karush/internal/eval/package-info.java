/**
 * Turns a model's generated code into the flat problem that methods see. Each annotated method
 * becomes a block of rows; this package stacks the blocks and names what is in them.
 */
@NullMarked
package dev.karush.internal.eval;

import org.jspecify.annotations.NullMarked;
