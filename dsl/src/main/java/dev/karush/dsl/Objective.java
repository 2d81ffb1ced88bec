package dev.karush.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that returns a {@code double} to minimise or maximise. Several objectives are
 * summed and must share one sense.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Objective {
  /** Whether smaller or larger is better. */
  Sense value() default Sense.MINIMIZE;
}
