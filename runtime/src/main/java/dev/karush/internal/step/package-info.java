/**
 * The parts that methods are assembled from: line searches, and steps within a trust region or a
 * box.
 */
@NullMarked
package dev.karush.internal.step;

import org.jspecify.annotations.NullMarked;
