/**
 * The annotation processor. It runs the stages in one direction: {@code read}, {@code check} with
 * {@code analyze}, {@code derive} and {@code emit}.
 */
@NullMarked
package dev.karush.processor;

import org.jspecify.annotations.NullMarked;
