package dev.karush.processor.ir;

import java.util.Arrays;
import java.util.Optional;

/** A function of {@code Math} from doubles to a double. */
public enum MathFunction {
  SQRT("sqrt"),
  CBRT("cbrt"),
  EXP("exp"),
  EXPM1("expm1"),
  LOG("log"),
  LOG10("log10"),
  LOG1P("log1p"),
  POW("pow"),
  SIN("sin"),
  COS("cos"),
  TAN("tan"),
  ASIN("asin"),
  ACOS("acos"),
  ATAN("atan"),
  ATAN2("atan2"),
  SINH("sinh"),
  COSH("cosh"),
  TANH("tanh"),
  HYPOT("hypot"),
  FMA("fma"),
  TO_RADIANS("toRadians"),
  TO_DEGREES("toDegrees"),
  ABS("abs"),
  MAX("max"),
  MIN("min"),
  COPY_SIGN("copySign"),
  IEEE_REMAINDER("IEEEremainder"),
  NEXT_UP("nextUp"),
  NEXT_DOWN("nextDown"),
  NEXT_AFTER("nextAfter"),
  FLOOR("floor"),
  CEIL("ceil"),
  RINT("rint"),
  SIGNUM("signum"),
  ULP("ulp");

  private final String javaName;

  MathFunction(String javaName) {
    this.javaName = javaName;
  }

  public String javaName() {
    return javaName;
  }

  public static Optional<MathFunction> named(String javaName) {
    return Arrays.stream(values())
        .filter(function -> function.javaName.equals(javaName))
        .findFirst();
  }
}
