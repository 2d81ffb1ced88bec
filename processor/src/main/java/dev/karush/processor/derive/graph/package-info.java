/** Straight-line arithmetic as a graph with shared subexpressions, and forward mode over it. */
@NullMarked
package dev.karush.processor.derive.graph;

import org.jspecify.annotations.NullMarked;
