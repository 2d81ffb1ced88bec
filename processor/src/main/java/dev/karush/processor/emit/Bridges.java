package dev.karush.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.karush.processor.ir.FieldRef;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Type;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** Static methods through which generated code reaches private members, by method handles. */
final class Bridges {
  private static final ClassName MEMBERS = JavaTypes.spi("Members");
  private static final CodeBlock LOOKUP = CodeBlock.of("$T.lookup()", MethodHandles.class);

  private final JavaTypes types;
  private final Names names = new Names(Set.of());
  private final Map<String, String> constants = new HashMap<>();
  private final List<FieldSpec> fields = new ArrayList<>();
  private final Map<String, MethodSpec> methods = new LinkedHashMap<>();

  Bridges(JavaTypes types) {
    this.types = types;
  }

  void addTo(TypeSpec.Builder type) {
    type.addFields(fields).addMethods(methods.values());
  }

  /** The name of a method that takes the target, if any, and returns the field. */
  String getter(FieldRef field) {
    return bridge(
        "read" + Names.capitalised(field.name()),
        find("getter", field),
        field.isStatic() ? List.of() : List.of(field.owner()),
        field.type());
  }

  /** The name of a method that takes the target, if any, and the new value. */
  String setter(FieldRef field) {
    return bridge(
        "write" + Names.capitalised(field.name()),
        find("setter", field),
        field.isStatic() ? List.of(field.type()) : List.of(field.owner(), field.type()),
        Type.Primitive.VOID);
  }

  /** The name of a method that takes a call's operands. */
  String caller(MethodRef method) {
    List<Type> operands =
        new ArrayList<>(method.hasReceiver() ? List.of(method.owner()) : List.of());
    operands.addAll(method.parameters());
    boolean creates = method.kind() == MethodRef.Kind.CONSTRUCTOR;
    return bridge(
        creates
            ? "create" + method.owner().simpleName()
            : "call" + Names.capitalised(method.name()),
        find(method.kind() == MethodRef.Kind.SUPER ? "special" : "method", method),
        operands,
        method.result());
  }

  /** The name of a constant that tells whether an object uses this implementation. */
  String implementation(MethodRef method) {
    return constant(
        JavaTypes.spi("Implementation"),
        "own" + Names.capitalised(method.name()),
        find("implementation", method));
  }

  /** The name of a constant that holds a hidden class. */
  String type(Type type) {
    return constant(
        ParameterizedTypeName.get(
            ClassName.get(Class.class), WildcardTypeName.subtypeOf(ClassName.OBJECT)),
        "hiddenType",
        CodeBlock.of("$T.type($L, $S)", MEMBERS, LOOKUP, JavaTypes.runtimeName(type)));
  }

  private static CodeBlock find(String finder, FieldRef field) {
    return CodeBlock.of(
        "$T.$L($L, $S, $S)", MEMBERS, finder, LOOKUP, field.owner().binaryName(), field.name());
  }

  private static CodeBlock find(String finder, MethodRef method) {
    String signature =
        method.parameters().stream()
            .map(JavaTypes::runtimeName)
            .collect(Collectors.joining(",", method.name() + "(", ")"));
    return CodeBlock.of(
        "$T.$L($L, $S, $S)", MEMBERS, finder, LOOKUP, method.owner().binaryName(), signature);
  }

  private String constant(TypeName type, String wish, CodeBlock value) {
    // A block's text, and so its equality, omits what follows its last $W until the line ends.
    return constants.computeIfAbsent(
        CodeBlock.of("$L\n", value).toString(),
        key -> {
          String name =
              names
                  .fresh(wish.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT))
                  .toUpperCase(Locale.ROOT);
          fields.add(
              FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                  .initializer(value)
                  .build());
          return name;
        });
  }

  private String bridge(String wish, CodeBlock finder, List<Type> operands, Type result) {
    return methods
        .computeIfAbsent(
            constant(ClassName.get(MethodHandle.class), wish, finder),
            handle -> {
              MethodSpec.Builder method =
                  MethodSpec.methodBuilder(names.fresh(wish))
                      .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                      .returns(types.of(result));
              List<CodeBlock> arguments = new ArrayList<>();
              for (Type operand : operands) {
                String name = "a" + arguments.size();
                method.addParameter(
                    operand instanceof Type.Primitive ? types.of(operand) : ClassName.OBJECT, name);
                arguments.add(CodeBlock.of("$L", name));
              }
              CodeBlock call =
                  CodeBlock.of("$L.invokeExact($L)", handle, CodeBlock.join(arguments, ", "));
              method.beginControlFlow("try");
              if (result == Type.Primitive.VOID) {
                method.addStatement(call);
              } else if (result instanceof Type.Primitive) {
                method.addStatement("return ($T) $L", types.of(result), call);
              } else {
                method.addStatement(
                    "return ($T) ($T) $L", types.of(result), ClassName.OBJECT, call);
              }
              return method
                  .nextControlFlow("catch ($T e)", Throwable.class)
                  .addStatement("throw $T.rethrow(e)", MEMBERS)
                  .endControlFlow()
                  .build();
            })
        .name();
  }
}
