/** Local methods that need no derivatives. */
@NullMarked
package dev.karush.internal.method.direct;

import org.jspecify.annotations.NullMarked;
