/**
 * The contract between a method and the run around it. The methods lie below, one folder per
 * family; they see a flat task, and know nothing of limits, units or statuses.
 */
@NullMarked
package dev.karush.internal.method;

import org.jspecify.annotations.NullMarked;
