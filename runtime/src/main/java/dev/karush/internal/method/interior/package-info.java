/**
 * The primal-dual interior-point method of Wächter and Biegler (2006). Constants that cite a symbol
 * or an equation are from that paper.
 */
@NullMarked
package dev.karush.internal.method.interior;

import org.jspecify.annotations.NullMarked;
