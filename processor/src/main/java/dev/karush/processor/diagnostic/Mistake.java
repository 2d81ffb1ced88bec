package dev.karush.processor.diagnostic;

import java.util.Locale;

/**
 * The catalogue of diagnostics. A constant's name, in lower case with hyphens, is its code, which
 * users write in {@code @SuppressWarnings} and which therefore never changes.
 */
public enum Mistake {
  UNKNOWN_VARIABLE(true, "'%s' is not a variable of %s. %s"),
  VARIABLE_TYPE(
      true,
      "The variable '%s' is %s. A variable is a double, double[] or double[][]; keep data in a field, or repeat over it with @Each."),
  VARIABLE_SHAPE(true, "'%s' is declared as %s but taken here as %s. Use the same type."),
  RETURN_TYPE(true, "%s returns %s. Make it return %s."),
  CROSSED_BOUNDS(
      true,
      "No number lies within the bounds of '%s': min is %s and max is %s. Swap or widen them."),
  MISPLACED_ANNOTATION(true, "%s has no effect here. %s"),
  MIXED_SENSES(
      true,
      "%s is to be %s, but %s is to be %s. Objectives are summed, so give them one sense and negate one of them."),
  DUPLICATE(true, "%s. %s"),
  NO_VARIABLES(
      true,
      "%s has no variables. Give its methods parameters: parameters are variables, fields are data."),
  HIDDEN_TYPE(
      true,
      "Generated code cannot name %s. Remove 'private' from it and from the classes around it."),
  RESERVED_NAME(
      true, "'%s' cannot name a %s, as it would become a component of a record. Rename it."),
  EACH_SOURCE(true, "@Each(\"%s\") %s"),
  WRONG_COMPARISON(true, "'%s' cannot state an %s. %s"),
  NOT_A_CONSTRAINT(true, "'%s' cannot be part of a constraint. %s"),
  WRITES_FIELD(
      true,
      "This changes %s, which outlives the call. A model must give the same value each time: use a local, or mark the method @BlackBox."),
  WRITES_VARIABLE(true, "This writes to the variable array '%s'. Write to a copy: %s.clone()."),
  NOT_REPEATABLE(
      true,
      "%s gives another value on each call. Draw it once and keep it in a field, or mark the method @BlackBox."),
  NOT_CONVEX(true, "%s is marked @Convex, but %s. Rewrite the term, or remove @Convex."),
  UNSUPPORTED(
      true,
      "%s cannot be differentiated. Rewrite it, move it to a helper that takes no variables, or mark the method @BlackBox."),
  TOO_LARGE(true, "%s. Split it into locals, loops or helpers."),
  DOES_NOT_COMPILE(true, "%s"),
  UNSUPPORTED_COMPILER(
      true,
      "Karush reads method bodies through javac's tree API, which this compiler lacks. Compile the models with javac (in Eclipse, through Maven or Gradle)."),
  INTERNAL(
      true,
      "Karush failed on %s: %s. Please report this; marking the method @BlackBox avoids it meanwhile."),

  INTEGER_DIVISION(
      false,
      "'%s' is an integer division, which drops the fraction before it is used as a real. Make one side a double."),
  FLATTENED(
      false,
      "'%s' turns a variable into steps, so its slope is zero wherever it has one. Use a smooth formula, or mark the method @BlackBox."),
  EXACT_COMPARISON(
      false,
      "'%s' singles out one value of a variable; there, the derivative is that of the branch taken. Compare with < or >, or drop the special case."),
  UNUSED_VARIABLE(
      false,
      "Nothing reads the variable '%s', so it will keep its start value. Use it or remove it."),
  CONSTANT_CONSTRAINT(
      false,
      "%s depends on no variable, so no solve can change whether it holds. Use a variable, or check the data in the constructor."),
  NO_SOURCE(
      false,
      "%s has no source in this build, so its derivatives are taken by differences. For exact ones, compile its source with the model.");

  private final boolean isError;
  private final String template;

  Mistake(boolean isError, String template) {
    this.isError = isError;
    this.template = template;
  }

  public boolean isError() {
    return isError;
  }

  /** For example, {@code karush:unknown-variable}. */
  public String code() {
    return "karush:" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The full text, with the code in front. */
  public String message(String... details) {
    return "[" + code() + "] " + String.format(Locale.ROOT, template, (Object[]) details);
  }
}
