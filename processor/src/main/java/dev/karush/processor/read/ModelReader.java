package dev.karush.processor.read;

import dev.karush.dsl.Bounds;
import dev.karush.dsl.Convex;
import dev.karush.dsl.Each;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Inequality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Sense;
import dev.karush.dsl.Variables;
import dev.karush.processor.diagnostic.Abandoned;
import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.diagnostic.Mistake;
import dev.karush.processor.ir.ModelIr;
import dev.karush.processor.ir.ModelIr.Part;
import dev.karush.processor.ir.ModelIr.Role;
import dev.karush.processor.ir.ModelIr.Variable;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads a model's declarations, and notes the mistakes in them. */
public final class ModelReader {
  /** A constructor takes at most 255 words, and a {@code double} is two. */
  private static final int MOST_COMPONENTS = 127;

  private static final Set<String> RESERVED =
      Set.of(
          "clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");

  private final Sources sources;
  private final TypeElement model;
  private final Symbols symbols;
  private final Findings findings;
  private final SourceLibrary library;
  private final String name;

  /**
   * Prepares to read a class of the user's compilation.
   *
   * @param compileErrors receives javac's own errors in the bodies that are read, now or later
   */
  public ModelReader(
      Sources sources, TypeElement outer, Findings findings, Findings compileErrors) {
    this.sources = sources;
    this.findings = findings;
    model = sources.counterpart(outer).orElseThrow();
    symbols = new Symbols(sources, model);
    library = new SourceLibrary(sources, symbols, compileErrors);
    name = model.getSimpleName().toString();
  }

  /** The model, without the parts whose signatures have mistakes. */
  public ModelIr read() {
    Origin origin = sources.origin(model);
    List<ExecutableElement> methods = annotatedMethods();
    TypeElement record = variablesRecord();
    List<? extends Element> declarations =
        record != null ? record.getRecordComponents() : declaringParameters(methods);
    List<Variable> variables = declarations.stream().map(this::variable).toList();
    if (variables.isEmpty()) {
      throw new Abandoned(Mistake.NO_VARIABLES, origin, name);
    }
    checkPlacement(declarations);
    checkNames(methods, record == null ? variables : List.of());
    boolean visible = checkVisible(model);
    if (visible && record != null) {
      checkVisible(record);
    }

    var reader = new PartReader(sources, symbols, library, model, variables, findings);
    List<Part> parts =
        methods.stream()
            .flatMap(method -> reader.read(method, roles(method).get(0)).stream())
            .toList();
    return new ModelIr(
        symbols.named(model),
        isPublic(model),
        model.getTypeParameters().size(),
        maximizes(methods),
        model.getAnnotation(Convex.class) != null,
        record == null ? null : symbols.named(record),
        variables,
        parts,
        library,
        origin);
  }

  /** A class after its ancestors. */
  static List<TypeElement> lineage(Sources sources, TypeElement type) {
    Set<TypeElement> lineage = new LinkedHashSet<>();
    for (TypeMirror parent : sources.types().directSupertypes(type.asType())) {
      if (parent.getKind() == TypeKind.DECLARED) {
        lineage.addAll(lineage(sources, (TypeElement) sources.types().asElement(parent)));
      }
    }
    lineage.add(type);
    return List.copyOf(lineage);
  }

  /** Inherited ones first; an annotated override takes its parent's place. */
  private List<ExecutableElement> annotatedMethods() {
    List<ExecutableElement> methods = new ArrayList<>();
    for (TypeElement type : lineage(sources, model)) {
      for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
        if (!roles(method).isEmpty()) {
          methods.replaceAll(
              parent -> sources.elements().overrides(method, parent, type) ? method : parent);
          if (!methods.contains(method)) {
            methods.add(method);
          }
        }
      }
    }
    return methods;
  }

  private static List<Role> roles(ExecutableElement method) {
    List<Role> roles = new ArrayList<>();
    if (method.getAnnotation(Objective.class) != null) {
      roles.add(Role.OBJECTIVE);
    }
    if (method.getAnnotation(Equality.class) != null) {
      roles.add(Role.EQUALITY);
    }
    if (method.getAnnotation(Inequality.class) != null) {
      roles.add(Role.INEQUALITY);
    }
    return roles;
  }

  /** The one nearest to the model, among its own and those it inherits. */
  private @Nullable TypeElement variablesRecord() {
    TypeElement record = null;
    for (TypeElement owner : lineage(sources, model)) {
      for (TypeElement type : ElementFilter.typesIn(owner.getEnclosedElements())) {
        if (type.getAnnotation(Variables.class) == null) {
          continue;
        }
        if (type.getKind() != ElementKind.RECORD) {
          findings.add(
              Mistake.MISPLACED_ANNOTATION,
              sources.origin(type),
              "@Variables",
              "Put it on a record that is nested in the model.");
        } else if (record != null && Symbols.owner(record).equals(owner)) {
          findings.add(
              Mistake.DUPLICATE,
              sources.origin(type),
              name + " has two @Variables records",
              "Merge them into one.");
        } else {
          record = type;
        }
      }
    }
    return record;
  }

  private static List<? extends Element> declaringParameters(List<ExecutableElement> methods) {
    return methods.stream()
        .filter(method -> roles(method).contains(Role.OBJECTIVE))
        .findFirst()
        .or(() -> methods.stream().findFirst())
        .map(
            method ->
                method.getParameters().stream()
                    .filter(parameter -> parameter.getAnnotation(Each.class) == null)
                    .toList())
        .orElse(List.of());
  }

  private Variable variable(Element declaration) {
    String variable = declaration.getSimpleName().toString();
    Origin origin =
        sources.origin(
            declaration instanceof RecordComponentElement
                ? ElementFilter.fieldsIn(Symbols.owner(declaration).getEnclosedElements()).stream()
                    .filter(field -> field.getSimpleName().contentEquals(variable))
                    .findFirst()
                    .orElseThrow()
                : declaration);
    Type type = symbols.type(declaration.asType());
    if (!isVariableType(type)) {
      findings.add(Mistake.VARIABLE_TYPE, origin, variable, name(type));
    }
    Bounds bounds = declaration.getAnnotation(Bounds.class);
    double min = bounds == null ? Double.NEGATIVE_INFINITY : bounds.min();
    double max = bounds == null ? Double.POSITIVE_INFINITY : bounds.max();
    if (!(min <= max) || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
      findings.add(
          Mistake.CROSSED_BOUNDS, origin, variable, String.valueOf(min), String.valueOf(max));
    }
    return new Variable(variable, type, min, max, origin);
  }

  static boolean isVariableType(Type type) {
    return type.isReal() || type.equals(Type.VECTOR) || type.equals(Type.MATRIX);
  }

  /** A type as a user writes it. */
  static String name(Type type) {
    if (type instanceof Type.Array array) {
      return name(array.element()) + "[]";
    }
    return type instanceof Type.Named named
        ? named.simpleName()
        : ((Type.Primitive) type).keyword();
  }

  private void checkPlacement(List<? extends Element> declarations) {
    for (ExecutableElement method : ElementFilter.methodsIn(model.getEnclosedElements())) {
      for (VariableElement parameter : method.getParameters()) {
        if (parameter.getAnnotation(Bounds.class) != null && !declarations.contains(parameter)) {
          findings.add(
              Mistake.MISPLACED_ANNOTATION,
              sources.origin(parameter),
              "@Bounds",
              "Put it where the variable is declared: in the @Variables record, or else on the first objective's parameter.");
        }
        if (parameter.getAnnotation(Each.class) != null && roles(method).isEmpty()) {
          findings.add(
              Mistake.MISPLACED_ANNOTATION,
              sources.origin(parameter),
              "@Each",
              "Mark the method @Objective, @Equality or @Inequality.");
        }
      }
    }
  }

  private void checkNames(List<ExecutableElement> methods, List<Variable> generated) {
    Set<String> constraints = new HashSet<>();
    for (ExecutableElement method : methods) {
      String methodName = method.getSimpleName().toString();
      Origin origin = sources.origin(method);
      boolean isConstraint = !roles(method).contains(Role.OBJECTIVE);
      if (roles(method).size() > 1) {
        findings.add(
            Mistake.DUPLICATE,
            origin,
            methodName + " has two roles",
            "Keep one of @Objective, @Equality and @Inequality.");
      } else if (isConstraint && !constraints.add(methodName)) {
        findings.add(
            Mistake.DUPLICATE,
            origin,
            "Two constraints are named " + methodName,
            "Results are reported by name, so rename one.");
      } else if (isConstraint && RESERVED.contains(methodName)) {
        findings.add(Mistake.RESERVED_NAME, origin, methodName, "constraint");
      }
    }
    generated.stream()
        .filter(variable -> RESERVED.contains(variable.name()))
        .forEach(
            variable ->
                findings.add(
                    Mistake.RESERVED_NAME, variable.origin(), variable.name(), "variable"));
    if (constraints.size() > MOST_COMPONENTS) {
      findings.add(
          Mistake.TOO_LARGE,
          sources.origin(model),
          name + " has more than " + MOST_COMPONENTS + " constraint methods");
    }
  }

  private boolean checkVisible(TypeElement type) {
    boolean visible = symbols.named(type).visible();
    if (!visible) {
      findings.add(Mistake.HIDDEN_TYPE, sources.origin(type), type.getSimpleName().toString());
    }
    return visible;
  }

  private boolean maximizes(List<ExecutableElement> methods) {
    List<ExecutableElement> objectives =
        methods.stream().filter(method -> roles(method).contains(Role.OBJECTIVE)).toList();
    for (ExecutableElement objective : objectives) {
      if (!sense(objective).equals(sense(objectives.get(0)))) {
        findings.add(
            Mistake.MIXED_SENSES,
            sources.origin(objective),
            objective.getSimpleName().toString(),
            sense(objective),
            objectives.get(0).getSimpleName().toString(),
            sense(objectives.get(0)));
      }
    }
    return !objectives.isEmpty()
        && objectives.get(0).getAnnotation(Objective.class).value() == Sense.MAXIMIZE;
  }

  private static String sense(ExecutableElement objective) {
    return objective.getAnnotation(Objective.class).value() == Sense.MAXIMIZE
        ? "maximised"
        : "minimised";
  }

  private static boolean isPublic(Element type) {
    return type instanceof PackageElement
        || (type.getModifiers().contains(Modifier.PUBLIC)
            && isPublic(Objects.requireNonNull(type.getEnclosingElement())));
  }
}
