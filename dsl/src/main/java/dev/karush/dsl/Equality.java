package dev.karush.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a constraint g = 0. The method returns g as a {@code double}, one row per element of a
 * {@code double[]}, or a {@code boolean} made of {@code a == b} comparisons joined by {@code &&}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Equality {}
