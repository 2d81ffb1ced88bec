package dev.karush.processor.ir;

import java.util.List;

/**
 * A method or constructor.
 *
 * @param direct whether generated code may call it by name, with no checked exception to catch
 */
public record MethodRef(
    Type.Named owner,
    String name,
    List<Type> parameters,
    Type result,
    Kind kind,
    boolean direct,
    boolean blackBox) {
  /** How a call finds its code. */
  public enum Kind {
    STATIC,
    /** On a receiver whose class may override it. */
    VIRTUAL,
    /** On a receiver that is known to use this very implementation. */
    EXACT,
    /** This implementation, whatever the receiver's class overrides. */
    SUPER,
    CONSTRUCTOR,
    /** A method of the generated class that makes the call. */
    GENERATED
  }

  /** Whether a call's first argument is the receiver. */
  public boolean hasReceiver() {
    return kind == Kind.VIRTUAL || kind == Kind.EXACT || kind == Kind.SUPER;
  }

  public MethodRef withKind(Kind newKind) {
    return new MethodRef(owner, name, parameters, result, newKind, direct, blackBox);
  }

  /** Whether it is the named method of the class with this binary name. */
  public boolean is(String binaryName, String methodName) {
    return owner.binaryName().equals(binaryName) && name.equals(methodName);
  }

  /** Its name in a message. */
  public String title() {
    return kind == Kind.CONSTRUCTOR ? "new " + owner.simpleName() : owner.simpleName() + "." + name;
  }
}
