package dev.karush.benchmarks.derivatives;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Tells NullAway, which goes by this name, that JMH calls a method before any field is read. */
@Target(ElementType.METHOD)
@interface Initializer {}
