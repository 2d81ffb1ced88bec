/**
 * What generated code implements and calls. Not for users, and no part of the compatibility
 * promise: generated code carries the version that it was written for, and a mismatch asks for a
 * recompile.
 */
@NullMarked
package dev.karush.spi;

import org.jspecify.annotations.NullMarked;
