/**
 * An active-set solver for quadratic programs that need not be convex. Its factors are dense and
 * updated as the active set changes. It knows nothing of the methods that pose the programs.
 */
@NullMarked
package dev.karush.internal.qp;

import org.jspecify.annotations.NullMarked;
