/** Results as text. */
@NullMarked
package dev.karush.internal.report;

import org.jspecify.annotations.NullMarked;
