/**
 * The typed, immutable form of a model, and of the code generated from it. Expressions assign
 * nothing, conversions are explicit, types are erased, and streams, lambdas and switches are
 * already loops and branches. It uses no other package of the processor.
 */
@NullMarked
package dev.karush.processor.ir;

import org.jspecify.annotations.NullMarked;
