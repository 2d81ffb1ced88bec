package dev.karush.processor.derive;

import dev.karush.processor.analyze.Shape;
import dev.karush.processor.ir.ModelIr;
import dev.karush.processor.ir.Unit;
import java.util.Optional;
import java.util.Set;

/** The generated forms of one part, as {@code dev.karush.spi.Code} describes them. */
public record Derived(
    ModelIr.Part part,
    Set<Shape.Fact> facts,
    Optional<Unit> kernel,
    Optional<Unit> recording,
    Optional<Unit> plain,
    Optional<Unit> conditions) {}
