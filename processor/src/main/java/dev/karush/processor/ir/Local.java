package dev.karush.processor.ir;

/** A local variable or parameter. Two are the same only if they are one object. */
public final class Local implements Expr {
  private final String name;
  private final Type type;

  /** The name is a wish: generated code makes it unique. */
  public Local(String name, Type type) {
    this.name = name;
    this.type = type;
  }

  public String name() {
    return name;
  }

  @Override
  public Type type() {
    return type;
  }

  @Override
  public String toString() {
    return name;
  }
}
