/** Methods that learn curvature from gradients. */
@NullMarked
package dev.karush.internal.method.quasinewton;

import org.jspecify.annotations.NullMarked;
