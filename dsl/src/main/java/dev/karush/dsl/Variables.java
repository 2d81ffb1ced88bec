package dev.karush.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the nested record whose components ({@code double}, {@code double[]} or {@code double[][]})
 * are the model's variables. A method takes any of them, by name, in any order. Without such a
 * record, the parameters of the first objective (else of the first annotated method) declare them.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Variables {}
