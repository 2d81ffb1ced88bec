package dev.karush.spi;

/**
 * A component of the variables record, with the range that {@code @Bounds} gives it.
 *
 * @param rank 0 for a scalar, 1 for a vector, 2 for a matrix
 */
public record Variable(String name, int rank, double min, double max) {}
