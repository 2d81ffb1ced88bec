/** First-order methods that project onto the feasible set. */
@NullMarked
package dev.karush.internal.method.projected;

import org.jspecify.annotations.NullMarked;
