/**
 * What surrounds the methods, once: arguments, limits, counting, scaling, the hand-over from one
 * method to the next, and the result in the units and records of the user.
 */
@NullMarked
package dev.karush.internal.run;

import org.jspecify.annotations.NullMarked;
