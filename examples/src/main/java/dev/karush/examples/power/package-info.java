/** AC optimal power flow, and a reader for grids in MATPOWER's format. */
@NullMarked
package dev.karush.examples.power;

import org.jspecify.annotations.NullMarked;
