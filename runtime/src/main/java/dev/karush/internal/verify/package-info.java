/** The check: the only place that grants {@code OPTIMAL}. It uses no method and trusts none. */
@NullMarked
package dev.karush.internal.verify;

import org.jspecify.annotations.NullMarked;
