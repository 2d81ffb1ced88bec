/** The methods by name, and the plan that the structure of a problem calls for. */
@NullMarked
package dev.karush.internal.select;

import org.jspecify.annotations.NullMarked;
