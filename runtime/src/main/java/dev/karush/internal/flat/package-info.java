/**
 * A problem as the methods see it: flat arrays, sparse patterns and facts about structure. It knows
 * nothing of records, annotations or methods.
 */
@NullMarked
package dev.karush.internal.flat;

import org.jspecify.annotations.NullMarked;
