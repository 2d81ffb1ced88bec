/** Sequential quadratic programming: its subproblem, its curvature and its test for steps. */
@NullMarked
package dev.karush.internal.method.sqp;

import org.jspecify.annotations.NullMarked;
