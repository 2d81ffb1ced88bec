/** Trust-region methods that know the Hessian through its products alone. */
@NullMarked
package dev.karush.internal.method.trust;

import org.jspecify.annotations.NullMarked;
