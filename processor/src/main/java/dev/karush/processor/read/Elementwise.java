package dev.karush.processor.read;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Spi;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * A source of elements that can be written as a loop: a range, an array, an {@code Iterable}, or a
 * stream over one.
 *
 * @param size how many there are, if that is known before the loop
 */
record Elementwise(@Nullable Expr size, BiConsumer<Label, Consumer<Expr>> loop) {
  /** Appends a loop with this label, whose body is what {@code each} appends for an element. */
  void forEach(Label label, Consumer<Expr> each) {
    loop.accept(label, each);
  }

  static Elementwise range(Body body, Expr from, Expr to) {
    Expr first = from instanceof Expr.Literal ? from : body.declare("from", from);
    Expr end = to instanceof Expr.Literal ? to : body.declare("end", to);
    Expr size =
        Exprs.conditional(
            Exprs.binary(Operator.LESS, first, end),
            Exprs.binary(Operator.MINUS, end, first),
            Exprs.zero(first.type()));
    return new Elementwise(
        Exprs.cast(size, Primitive.INT),
        (label, each) -> {
          Local counter = new Local("i", first.type());
          body.addAll(
              Stmts.counted(label, counter, first, end, body.collect(() -> each.accept(counter))));
        });
  }

  /** The elements of an array or an {@code Iterable}. */
  static Elementwise of(Body body, Expr source, TypeMirror type) {
    Local all = body.declare("all", source);
    if (all.type() instanceof Type.Array) {
      return range(body, Exprs.integer(0), new Expr.Length(all)).map(i -> new Expr.Index(all, i));
    }
    Type element = body.symbols.typeArgument(type, "java.lang.Iterable", 0).orElse(Type.OBJECT);
    Optional<ExecutableElement> own = ownIterator(body, type);
    if (own.isPresent()) {
      return iterated(
          body,
          new CallReader(body).call(own.get(), List.of(all), false, body.sources.origin(own.get())),
          element);
    } else if (body.symbols.typeArgument(type, "java.util.List", 0).isPresent()) {
      Type.Named listType = Type.Named.of("java.util", "List");
      Local list =
          body.declare(
              "list",
              Spi.call(
                  MethodRef.Kind.STATIC,
                  listType,
                  Spi.type("Lists"),
                  "indexable",
                  Exprs.cast(all, listType)));
      return range(body, Exprs.integer(0), call(body, "java.util.List", "size", list))
          .map(i -> Exprs.cast(call(body, "java.util.List", "get", list, i), element));
    }
    return iterated(body, call(body, "java.lang.Iterable", "iterator", all), element);
  }

  /** How a class of this build iterates, since it may compute its elements. */
  private static Optional<ExecutableElement> ownIterator(Body body, TypeMirror type) {
    if (!(body.sources.types().asElement(type) instanceof TypeElement own)
        || body.sources.path(own).isEmpty()) {
      return Optional.empty();
    }
    return ElementFilter.methodsIn(body.sources.elements().getAllMembers(own)).stream()
        .filter(
            method ->
                method.getSimpleName().contentEquals("iterator")
                    && method.getParameters().isEmpty())
        .min(Comparator.comparing(method -> method.getModifiers().contains(Modifier.ABSTRACT)));
  }

  /** The elements that an {@code Iterator} gives. */
  static Elementwise iterated(Body body, Expr source, Type element) {
    return new Elementwise(
        null,
        (label, each) -> {
          Local iterator = body.declare("iterator", source);
          Expr next = Exprs.cast(call(body, "java.util.Iterator", "next", iterator), element);
          List<Stmt> inside = body.collect(() -> each.accept(body.declare("element", next)));
          body.add(
              new Stmt.Loop(
                  label, call(body, "java.util.Iterator", "hasNext", iterator), inside, List.of()));
        });
  }

  /** A call of an instance method of the JDK; the receiver comes first. */
  static Expr.Call call(Body body, String owner, String name, Expr... arguments) {
    return new Expr.Call(
        body.symbols.method(owner, name, arguments.length - 1), List.of(arguments), Origin.NONE);
  }

  /** Appends a loop that combines each element with a running result. */
  Local fold(Body body, Expr first, BinaryOperator<Expr> combine) {
    Local total = body.declare("total", first);
    forEach(
        new Label("loop"),
        element -> body.add(new Stmt.Assign(total, combine.apply(total, element))));
    return total;
  }

  /** The same elements, each of which adds one to a local. */
  Elementwise counted(Body body, Local count) {
    return map(
        element -> {
          body.add(new Stmt.Assign(count, Exprs.plus(count, Exprs.integer(1))));
          return element;
        });
  }

  Elementwise map(UnaryOperator<Expr> function) {
    return new Elementwise(
        size, (label, each) -> forEach(label, element -> each.accept(function.apply(element))));
  }

  /** Gathers the elements in a new array. */
  Local toArray(Body body, Type.Array type, Origin origin) {
    if (size == null) {
      return of(
              body, toList(body), body.sources.elements().getTypeElement("java.util.List").asType())
          .toArray(body, type, origin);
    }
    Local array = body.declare("array", new Expr.NewArray(type, List.of(size)));
    Local next = body.declare("next", Exprs.integer(0));
    forEach(
        new Label("loop"),
        element -> {
          body.add(
              new Stmt.Store(array, next, Conversions.convert(element, type.element()), origin));
          body.add(new Stmt.Assign(next, Exprs.plus(next, Exprs.integer(1))));
        });
    return array;
  }

  /** Gathers the elements in a new list. */
  Local toList(Body body) {
    Type.Named type = Type.Named.of("java.util", "ArrayList");
    Local list = body.declare("list", Spi.call(MethodRef.Kind.CONSTRUCTOR, type, type, "<init>"));
    forEach(
        new Label("loop"),
        element ->
            body.discard(
                call(
                    body,
                    "java.util.List",
                    "add",
                    list,
                    Conversions.convert(element, Type.OBJECT))));
    return list;
  }
}
