package dev.karush.processor.read;

import dev.karush.dsl.BlackBox;
import dev.karush.processor.ir.FieldRef;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Describes javac's types and members in the IR, as seen from one model's package. */
final class Symbols {
  private final Sources sources;
  private final Elements elements;
  private final Types types;
  private final PackageElement home;
  private final Map<MethodRef, ExecutableElement> methods = new HashMap<>();

  Symbols(Sources sources, TypeElement model) {
    this.sources = sources;
    elements = sources.elements();
    types = sources.types();
    home = elements.getPackageOf(model);
  }

  Type type(TypeMirror mirror) {
    TypeKind kind = mirror.getKind();
    if (kind.isPrimitive() || kind == TypeKind.VOID) {
      return Primitive.valueOf(kind.name());
    }
    TypeMirror erased = kind == TypeKind.NULL ? mirror : types.erasure(mirror);
    if (erased instanceof ArrayType array && erased.getKind() == TypeKind.ARRAY) {
      return new Type.Array(type(array.getComponentType()));
    }
    return erased.getKind() == TypeKind.DECLARED
        ? named((TypeElement) types.asElement(erased))
        : Type.OBJECT;
  }

  Type.Named named(TypeElement type) {
    Deque<String> names = new ArrayDeque<>();
    boolean visible = true;
    for (Element e = type;
        e != null && !(e instanceof PackageElement);
        e = e.getEnclosingElement()) {
      visible &= e instanceof TypeElement && !e.getSimpleName().isEmpty() && accessible(e);
      if (e instanceof TypeElement) {
        names.addFirst(e.getSimpleName().toString());
      }
    }
    String packageName = elements.getPackageOf(type).getQualifiedName().toString();
    return new Type.Named(
        packageName,
        List.copyOf(names),
        elements.getBinaryName(type).toString(),
        visible,
        type.getKind() == ElementKind.ENUM);
  }

  /** The erased type of the elements of an {@code Iterable} or the like, whose class is named. */
  Optional<Type> typeArgument(TypeMirror mirror, String container, int position) {
    return typeArgumentMirror(mirror, container, position).map(this::type);
  }

  Optional<TypeMirror> typeArgumentMirror(TypeMirror mirror, String container, int position) {
    if (mirror.getKind() == TypeKind.DECLARED
        && ((TypeElement) types.asElement(mirror)).getQualifiedName().contentEquals(container)) {
      var arguments = ((DeclaredType) types.capture(mirror)).getTypeArguments();
      return Optional.of(
          arguments.isEmpty()
              ? elements.getTypeElement("java.lang.Object").asType()
              : arguments.get(position));
    }
    if (mirror.getKind() != TypeKind.DECLARED
        && mirror.getKind() != TypeKind.TYPEVAR
        && mirror.getKind() != TypeKind.INTERSECTION) {
      return Optional.empty();
    }
    return types.directSupertypes(mirror).stream()
        .flatMap(parent -> typeArgumentMirror(parent, container, position).stream())
        .findFirst();
  }

  FieldRef field(Element field) {
    TypeElement owner = owner(field);
    boolean isStatic = field.getModifiers().contains(Modifier.STATIC);
    // A record's component is public, but the field that it stands for is not.
    boolean direct = field.getKind().isField() && accessible(field);
    FieldRef.Access access = direct ? FieldRef.Access.DIRECT : FieldRef.Access.HIDDEN;
    for (RecordComponentElement component : owner.getRecordComponents()) {
      if (!isStatic
          && component.getSimpleName().equals(field.getSimpleName())
          && isImplicitAccessor(component.getAccessor())) {
        access = FieldRef.Access.ACCESSOR;
      }
    }
    Type.Named type = named(owner);
    return new FieldRef(
        type,
        field.getSimpleName().toString(),
        type(field.asType()),
        isStatic,
        type.visible() ? access : FieldRef.Access.HIDDEN);
  }

  /** The field that a method returns, if it is an accessor that the compiler writes. */
  Optional<FieldRef> accessed(ExecutableElement method) {
    return owner(method).getRecordComponents().stream()
        .filter(component -> method.equals(component.getAccessor()) && isImplicitAccessor(method))
        .findFirst()
        .map(this::field);
  }

  private boolean isImplicitAccessor(@Nullable ExecutableElement accessor) {
    return accessor != null
        && sources.path(owner(accessor)).isPresent()
        && sources.path(accessor).isEmpty();
  }

  /** A method as an ordinary call reaches it. */
  MethodRef method(ExecutableElement method) {
    return method(method, named(owner(method)));
  }

  /**
   * The same, on a receiver. A library may hide the class that declares a public method, as the JDK
   * does for {@code StringBuilder.length}; it is then reached through the receiver's class.
   */
  MethodRef methodOn(Type receiver, ExecutableElement method) {
    return receiver instanceof Type.Named heir
            && heir.visible()
            && !named(owner(method)).visible()
            && sources.path(owner(method)).isEmpty()
        ? method(method, heir)
        : method(method);
  }

  private MethodRef method(ExecutableElement method, Type.Named type) {
    TypeElement owner = owner(method);
    Set<Modifier> modifiers = method.getModifiers();
    boolean fixed =
        modifiers.contains(Modifier.PRIVATE)
            || modifiers.contains(Modifier.FINAL)
            || owner.getModifiers().contains(Modifier.FINAL);
    MethodRef.Kind kind =
        method.getKind() == ElementKind.CONSTRUCTOR
            ? MethodRef.Kind.CONSTRUCTOR
            : modifiers.contains(Modifier.STATIC)
                ? MethodRef.Kind.STATIC
                : fixed ? MethodRef.Kind.EXACT : MethodRef.Kind.VIRTUAL;
    List<Type> parameters =
        method.getParameters().stream().map(parameter -> type(parameter.asType())).toList();
    boolean direct =
        type.visible()
            && accessible(method)
            && parameters.stream().allMatch(Type::visible)
            && method.getThrownTypes().stream().allMatch(this::isUnchecked);
    Type result = kind == MethodRef.Kind.CONSTRUCTOR ? type : type(method.getReturnType());
    MethodRef ref =
        new MethodRef(
            type,
            method.getSimpleName().toString(),
            parameters,
            result,
            kind,
            direct,
            method.getAnnotation(BlackBox.class) != null);
    methods.put(ref.withKind(MethodRef.Kind.STATIC), method);
    return ref;
  }

  /** A method of the JDK, by its class, name and number of parameters. */
  MethodRef method(String owner, String name, int parameters) {
    return ElementFilter.methodsIn(elements.getTypeElement(owner).getEnclosedElements()).stream()
        .filter(
            method ->
                method.getSimpleName().contentEquals(name)
                    && method.getParameters().size() == parameters)
        .findFirst()
        .map(this::method)
        .orElseThrow();
  }

  /** The inverse of {@link #method(ExecutableElement)}. */
  Optional<ExecutableElement> element(MethodRef method) {
    return Optional.ofNullable(methods.get(method.withKind(MethodRef.Kind.STATIC)));
  }

  boolean isSubclass(TypeElement type, TypeElement parent) {
    return types.isSubtype(types.erasure(type.asType()), types.erasure(parent.asType()));
  }

  static TypeElement owner(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  private boolean isUnchecked(TypeMirror thrown) {
    return types.isSubtype(thrown, elements.getTypeElement("java.lang.RuntimeException").asType());
  }

  private boolean accessible(Element element) {
    Set<Modifier> modifiers = element.getModifiers();
    return modifiers.contains(Modifier.PUBLIC)
        || (!modifiers.contains(Modifier.PRIVATE) && elements.getPackageOf(element).equals(home));
  }
}
