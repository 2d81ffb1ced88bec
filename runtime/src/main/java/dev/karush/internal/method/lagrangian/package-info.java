/** The augmented Lagrangian method, which hands a series of problems in a box to other methods. */
@NullMarked
package dev.karush.internal.method.lagrangian;

import org.jspecify.annotations.NullMarked;
