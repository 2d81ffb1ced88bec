/** Line-search methods with exact second derivatives. */
@NullMarked
package dev.karush.internal.method.newton;

import org.jspecify.annotations.NullMarked;
