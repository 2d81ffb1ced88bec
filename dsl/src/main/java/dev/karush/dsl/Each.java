package dev.karush.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Repeats a method over the values of one parameter: an objective is summed, and a constraint gets
 * its rows once per repeat.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface Each {
  /**
   * The name of a field or no-argument method of the model: an {@code int} n (the parameter runs
   * over 0 … n−1), an array or a {@code List}.
   */
  String value();
}
