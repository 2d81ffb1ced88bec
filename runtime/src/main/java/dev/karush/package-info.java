/**
 * Solving a model: {@link dev.karush.Problem}, its {@link dev.karush.Options} and its {@link
 * dev.karush.Solution}.
 */
@NullMarked
package dev.karush;

import org.jspecify.annotations.NullMarked;
