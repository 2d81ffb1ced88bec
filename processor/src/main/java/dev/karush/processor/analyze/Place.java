package dev.karush.processor.analyze;

/** Stands for a set of arrays or objects. Two are the same only if they are one object. */
final class Place {
  enum Kind {
    /** An array of variables. */
    VARIABLE,
    /** Whatever is reached through one field of the model or of its data. */
    DATA,
    /** What one expression creates while the part runs. */
    SCRATCH
  }

  private final Kind kind;
  private final String name;

  Place(Kind kind, String name) {
    this.kind = kind;
    this.name = name;
  }

  Kind kind() {
    return kind;
  }

  String name() {
    return name;
  }

  boolean isScratch() {
    return kind == Kind.SCRATCH;
  }
}
