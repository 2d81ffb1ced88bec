package dev.karush.processor.ir;

/**
 * A field.
 *
 * @param access how generated code reaches it
 */
public record FieldRef(Type.Named owner, String name, Type type, boolean isStatic, Access access) {
  /** A way to reach a field from the model's package. */
  public enum Access {
    DIRECT,
    /** Through a record's implicit accessor. */
    ACCESSOR,
    /** Through a method handle. */
    HIDDEN
  }
}
