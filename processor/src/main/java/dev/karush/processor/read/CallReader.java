package dev.karush.processor.read;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.FieldRef;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Reads calls of methods and constructors. */
final class CallReader {
  private final Body body;

  CallReader(Body body) {
    this.body = body;
  }

  Expr invocation(MethodInvocationTree tree) {
    var method = (ExecutableElement) body.element(tree.getMethodSelect());
    Optional<Expr> special =
        new PipelineReader(body).read(tree).or(() -> new LambdaReader(body).read(tree, method));
    if (special.isPresent()) {
      return special.get();
    }
    Expr call =
        call(method, body.inOrder(operands(tree, method)), isSuper(tree), body.origin(tree));
    return new ExpressionReader(body).typed(call, tree);
  }

  /** The readings of a call's receiver, if it has one, and of its arguments. */
  List<Supplier<Expr>> operands(MethodInvocationTree tree, ExecutableElement method) {
    List<Supplier<Expr>> readings = new ArrayList<>();
    if (!method.getModifiers().contains(Modifier.STATIC)) {
      readings.add(() -> receiver(tree, method));
    }
    tree.getArguments().forEach(argument -> readings.add(() -> body.read(argument)));
    return readings;
  }

  Expr receiver(MethodInvocationTree tree, ExecutableElement method) {
    return tree.getMethodSelect() instanceof MemberSelectTree select
        ? body.read(select.getExpression())
        : new ExpressionReader(body).self(Symbols.owner(method), tree);
  }

  static boolean isSuper(MethodInvocationTree tree) {
    if (!(tree.getMethodSelect() instanceof MemberSelectTree select)) {
      return false;
    }
    ExpressionTree qualifier = select.getExpression();
    return (qualifier instanceof IdentifierTree name && name.getName().contentEquals("super"))
        || (qualifier instanceof MemberSelectTree member
            && member.getIdentifier().contentEquals("super"));
  }

  Expr creation(NewClassTree tree) {
    var constructor = (ExecutableElement) body.element(tree);
    TypeElement type = Symbols.owner(constructor);
    if (tree.getClassBody() != null
        || ExpressionReader.isInner(type)
        || (type.getNestingKind() == NestingKind.LOCAL && type.getKind() == ElementKind.CLASS)) {
      return body.unsupported("Creating an inner, local or anonymous class", tree);
    } else if (isOwnContainer(type)) {
      return body.unsupported("Creating an iterator or a collection of your own", tree);
    }
    return construct(constructor, tree.getArguments(), body.origin(tree));
  }

  /** Calls through the JDK's interfaces are taken to move values, where these may compute. */
  private boolean isOwnContainer(TypeElement type) {
    return body.sources.path(type).isPresent()
        && Stream.of("Iterator", "Collection", "Map")
            .map(name -> body.sources.elements().getTypeElement("java.util." + name))
            .anyMatch(container -> body.symbols.isSubclass(type, container))
        && ElementFilter.methodsIn(type.getEnclosedElements()).stream()
            .anyMatch(
                method -> method.getSimpleName().toString().matches("next|get|iterator|entrySet"));
  }

  Expr construct(
      ExecutableElement constructor, List<? extends ExpressionTree> arguments, Origin origin) {
    return call(
        constructor,
        body.inOrder(
            arguments.stream().<Supplier<Expr>>map(argument -> () -> body.read(argument)).toList()),
        false,
        origin);
  }

  /** A call on operands that are already read, the receiver first. */
  Expr call(ExecutableElement method, List<Expr> operands, boolean isSuper, Origin origin) {
    Optional<FieldRef> component = body.symbols.accessed(method);
    if (component.isPresent()) {
      return new Expr.Field(component.get(), operands.get(0));
    }
    if (method.getSimpleName().contentEquals("clone")
        && operands.size() == 1
        && operands.get(0).type() instanceof Type.Array array) {
      return Exprs.cast(
          new Expr.Call(
              new MethodRef(
                  Type.OBJECT, "clone", List.of(), Type.OBJECT, MethodRef.Kind.EXACT, true, false),
              operands,
              origin),
          array);
    }
    MethodRef ref = body.symbols.method(method);
    if (ref.hasReceiver()) {
      ref = body.symbols.methodOn(operands.get(0).type(), method);
    }
    List<Expr> arguments = new ArrayList<>(operands.subList(0, ref.hasReceiver() ? 1 : 0));
    List<Expr> given = operands.subList(arguments.size(), operands.size());
    int count = ref.parameters().size();
    boolean spread =
        method.isVarArgs()
            && !(given.size() == count
                && isWholeArray(
                    given.get(count - 1), (Type.Array) ref.parameters().get(count - 1)));
    for (int k = 0; k < (spread ? count - 1 : count); k++) {
      arguments.add(Conversions.convert(given.get(k), ref.parameters().get(k)));
    }
    if (spread) {
      var array = (Type.Array) ref.parameters().get(count - 1);
      arguments.add(
          new Expr.ArrayOf(
              array,
              given.stream()
                  .skip(count - 1L)
                  .map(element -> Conversions.convert(element, array.element()))
                  .toList()));
    }
    return Intrinsics.lower(ref, arguments, origin)
        .orElse(
            new Expr.Call(
                isSuper ? ref.withKind(MethodRef.Kind.SUPER) : ref,
                List.copyOf(arguments),
                origin));
  }

  private static boolean isWholeArray(Expr last, Type.Array parameter) {
    return last instanceof Expr.Null
        || last.type().equals(parameter)
        || (last.type() instanceof Type.Array array
            && !(array.element() instanceof Type.Primitive)
            && parameter.element() instanceof Type.Named);
  }
}
