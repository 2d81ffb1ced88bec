/**
 * The bridge between the records of a model and flat arrays: arguments checked on the way in, and
 * results named on the way out.
 */
@NullMarked
package dev.karush.internal.model;

import org.jspecify.annotations.NullMarked;
