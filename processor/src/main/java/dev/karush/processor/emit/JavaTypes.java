package dev.karush.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.karush.processor.ir.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Names the IR's types in one generated file. A type that is hidden from it is {@code Object}. */
final class JavaTypes {
  private final String packageName;
  private final Map<Type, TypeName> known = new HashMap<>();
  private final Set<String> neighbours = new TreeSet<>();
  private final Set<String> roots = new HashSet<>(Set.of("java", "dev"));

  JavaTypes(String packageName) {
    this.packageName = packageName;
    roots.add(packageName.split("\\.", -1)[0]);
  }

  static ClassName spi(String name) {
    return ClassName.get("dev.karush.spi", name);
  }

  /** One name for each type, as JavaPoet renders a name anew before it first compares it. */
  TypeName of(Type type) {
    TypeName name = known.get(type);
    if (name == null) {
      name = name(type);
      known.put(type, name);
    }
    return name;
  }

  private TypeName name(Type type) {
    if (type instanceof Type.Array array) {
      return ArrayTypeName.of(of(array.element()));
    } else if (type instanceof Type.Named named) {
      return named.visible() ? className(named) : ClassName.OBJECT;
    }
    return switch ((Type.Primitive) type) {
      case BOOLEAN -> TypeName.BOOLEAN;
      case BYTE -> TypeName.BYTE;
      case SHORT -> TypeName.SHORT;
      case CHAR -> TypeName.CHAR;
      case INT -> TypeName.INT;
      case LONG -> TypeName.LONG;
      case FLOAT -> TypeName.FLOAT;
      case DOUBLE -> TypeName.DOUBLE;
      case VOID -> TypeName.VOID;
    };
  }

  ClassName className(Type.Named type) {
    if (type.packageName().equals(packageName)) {
      neighbours.add(type.names().get(0));
    }
    return ClassName.get(
        type.packageName(),
        type.names().get(0),
        type.names().stream().skip(1).toArray(String[]::new));
  }

  /** The classes of the model's package that were named; no import may hide them. */
  String[] neighbours() {
    return neighbours.toArray(String[]::new);
  }

  /** The first words of package names, which no variable may hide. */
  Set<String> packageRoots() {
    return roots;
  }

  /** The name that {@code Class.getTypeName} gives. */
  static String runtimeName(Type type) {
    if (type instanceof Type.Array array) {
      return runtimeName(array.element()) + "[]";
    }
    return type instanceof Type.Named named
        ? named.binaryName()
        : ((Type.Primitive) type).keyword();
  }
}
