package dev.karush.spi;

import java.util.List;

/**
 * What the processor found in a model.
 *
 * @param mustBeConvex whether the model is marked {@code @Convex}, so that data which break a
 *     condition of the proof are a mistake in the call
 * @param parts the annotated methods, in source order
 */
public record Description(
    String name,
    boolean maximize,
    boolean mustBeConvex,
    List<Variable> variables,
    List<Part> parts) {}
