/**
 * Symmetric indefinite systems: ordering, analysis, an LDLᵀ factorisation with inertia, and the KKT
 * matrix built on it. It uses only the patterns of {@code flat}.
 */
@NullMarked
package dev.karush.internal.linalg;

import org.jspecify.annotations.NullMarked;
