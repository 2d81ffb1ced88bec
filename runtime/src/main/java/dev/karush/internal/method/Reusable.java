package dev.karush.internal.method;

/**
 * Work that a later solve may reuse, such as the analysis of a sparse pattern. A solution holds it
 * and threads share it, so it is immutable and refers to no evaluator. Whoever recalls it must
 * check that it still fits: sizes, patterns and scales may all have changed.
 */
public interface Reusable {}
