package dev.karush.processor.read;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Spi;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/** Reads the source and the intermediate steps of a stream. */
final class StreamReader {
  private static final Set<String> MAPS =
      Set.of("map", "mapToDouble", "mapToInt", "mapToLong", "mapToObj");
  private static final Set<String> FLAT_MAPS =
      Set.of("flatMap", "flatMapToDouble", "flatMapToInt", "flatMapToLong");
  private static final Set<String> CONVERSIONS =
      Set.of("boxed", "asDoubleStream", "asLongStream", "parallel", "sequential", "unordered");
  private static final Set<String> REORDERS = Set.of("sorted", "distinct");
  private static final Set<String> FILTERS = Set.of("filter", "limit", "skip", "takeWhile");

  private final Body body;

  StreamReader(Body body) {
    this.body = body;
  }

  /** A call, taken apart. */
  record Step(MethodInvocationTree tree, ExecutableElement method) {
    String name() {
      return method.getSimpleName().toString();
    }

    String owner() {
      return Symbols.owner(method).getQualifiedName().toString();
    }

    boolean isOnStream() {
      return owner().matches("java\\.util\\.stream\\.\\w*Stream");
    }

    boolean hasReceiver() {
      return !method.getModifiers().contains(Modifier.STATIC)
          && tree.getMethodSelect() instanceof MemberSelectTree;
    }

    ExpressionTree receiver() {
      return ((MemberSelectTree) tree.getMethodSelect()).getExpression();
    }

    int arity() {
      return tree.getArguments().size();
    }

    ExpressionTree argument(int k) {
      return tree.getArguments().get(k);
    }
  }

  Optional<Step> step(ExpressionTree tree) {
    return Body.bare(tree) instanceof MethodInvocationTree call
        ? Optional.of(new Step(call, (ExecutableElement) body.element(call.getMethodSelect())))
        : Optional.empty();
  }

  /** Whether this is a stream whose last step is written out, and not left to the JDK. */
  boolean recognises(ExpressionTree tree) {
    return step(tree)
        .filter(
            step -> isSource(step) || (step.isOnStream() && step.hasReceiver() && isStage(step)))
        .isPresent();
  }

  private boolean isSource(Step step) {
    if (step.hasReceiver()) {
      return (step.name().equals("stream") || step.name().equals("parallelStream"))
          && step.owner().equals("java.util.Collection");
    }
    return step.isOnStream()
        ? Set.of("range", "rangeClosed", "of", "iterate", "concat").contains(step.name())
        : step.owner().equals("java.util.Arrays") && step.name().equals("stream");
  }

  private boolean isStage(Step step) {
    if (FLAT_MAPS.contains(step.name())) {
      return Body.bare(step.argument(0)) instanceof LambdaExpressionTree lambda
          ? lambda.getBody() instanceof ExpressionTree
          : step.argument(0) instanceof MemberReferenceTree reference
              && Set.of("stream", "of").contains(reference.getName().toString())
              && Symbols.owner(body.element(reference))
                  .getQualifiedName()
                  .toString()
                  .startsWith("java.util.");
    }
    return (REORDERS.contains(step.name()) && step.arity() == 0)
        || MAPS.contains(step.name())
        || CONVERSIONS.contains(step.name())
        || FILTERS.contains(step.name());
  }

  /** The type of a stream's elements. */
  Type elementType(ExpressionTree stream) {
    return body.symbols
        .typeArgument(body.mirror(stream), "java.util.stream.BaseStream", 0)
        .map(
            type ->
                body.type(stream) instanceof Type.Named named
                        && !named.simpleName().equals("Stream")
                    ? Conversions.unboxed(type)
                    : type)
        .orElse(Type.OBJECT);
  }

  /** Evaluates what a stream is made from. */
  Elementwise open(ExpressionTree tree) {
    Elementwise named =
        Body.bare(tree) instanceof IdentifierTree name
            ? body.frame().stream(body.element(name))
            : null;
    if (named != null) {
      return named;
    }
    Type type = elementType(tree);
    Elementwise elements =
        step(tree)
            .filter(step -> recognises(tree))
            .map(
                step ->
                    isSource(step) ? source(step, type) : stage(step, open(step.receiver()), type))
            .orElseGet(() -> leftToJdk(body.read(tree), tree));
    return elements.map(element -> Exprs.cast(Conversions.convert(element, type), type));
  }

  /** The elements of a stream that runs as it is, and so may hold only data. */
  private Elementwise leftToJdk(Expr stream, ExpressionTree tree) {
    MethodRef iterator = body.symbols.method("java.util.stream.BaseStream", "iterator", 0);
    return Elementwise.iterated(
        body, new Expr.Call(iterator, List.of(stream), body.origin(tree)), Type.OBJECT);
  }

  private Elementwise source(Step step, Type type) {
    if (step.hasReceiver()) {
      return Elementwise.of(body, body.read(step.receiver()), body.mirror(step.receiver()));
    } else if (step.name().equals("iterate")) {
      return iterate(step, type);
    } else if (step.name().equals("concat")) {
      List<Elementwise> both = List.of(open(step.argument(0)), open(step.argument(1)));
      return new Elementwise(
          null,
          (label, each) ->
              body.block(label, () -> both.forEach(one -> one.forEach(new Label("part"), each))));
    }
    var call =
        (Expr.Call)
            new CallReader(body)
                .call(
                    step.method(),
                    body.inOrder(new CallReader(body).operands(step.tree(), step.method())),
                    false,
                    Origin.NONE);
    List<Expr> arguments = call.arguments();
    if (step.name().startsWith("range")) {
      Expr last = arguments.get(1);
      return Elementwise.range(
          body,
          arguments.get(0),
          step.name().equals("range") ? last : Exprs.plus(last, new Expr.Whole(1, type)));
    } else if (arguments.size() == 3) {
      Local all = body.declare("all", arguments.get(0));
      return Elementwise.range(body, arguments.get(1), arguments.get(2))
          .map(i -> new Expr.Index(all, i));
    }
    boolean isArray = call.method().parameters().get(0) instanceof Type.Array;
    return Elementwise.of(
        body,
        isArray ? arguments.get(0) : new Expr.ArrayOf(new Type.Array(type), arguments),
        body.mirror(step.tree()));
  }

  private Elementwise iterate(Step step, Type type) {
    Local current = body.declare("current", type, body.read(step.argument(0)));
    Frame.Callee goesOn =
        step.arity() == 3
            ? new LambdaReader(body).callee(step.argument(1))
            : (arguments, result) -> Exprs.TRUE;
    Frame.Callee next = new LambdaReader(body).callee(step.argument(step.arity() - 1));
    return new Elementwise(
        null,
        (label, each) -> {
          List<Stmt> inside =
              body.collect(
                  () -> {
                    body.add(
                        new Stmt.If(
                            Exprs.not(goesOn.invoke(List.of(current), Primitive.BOOLEAN)),
                            List.of(new Stmt.Break(label)),
                            List.of()));
                    each.accept(current);
                    body.add(new Stmt.Assign(current, next.invoke(List.of(current), type)));
                  });
          body.add(new Stmt.Loop(label, Exprs.TRUE, inside, List.of()));
        });
  }

  /** Only a sort of reals can take variables; the rest is left to the JDK. */
  private Elementwise reorder(Step step, Elementwise upstream, Type type) {
    if (step.name().equals("sorted") && Conversions.unboxed(type).isReal()) {
      Local sorted = upstream.toArray(body, Type.VECTOR, body.origin(step.tree()));
      body.discard(
          Spi.call(
              MethodRef.Kind.STATIC,
              Primitive.VOID,
              Type.Named.of("java.util", "Arrays"),
              "sort",
              sorted));
      return Elementwise.of(body, sorted, body.mirror(step.tree()));
    }
    Expr stream =
        new Expr.Call(
            body.symbols.method("java.util.Collection", "stream", 0),
            List.of(upstream.toList(body)),
            body.origin(step.tree()));
    Expr reordered =
        new Expr.Call(
            body.symbols.method("java.util.stream.Stream", step.name(), 0),
            List.of(stream),
            body.origin(step.tree()));
    return leftToJdk(reordered, step.tree());
  }

  private Elementwise stage(Step step, Elementwise upstream, Type type) {
    if (CONVERSIONS.contains(step.name())) {
      return upstream;
    } else if (MAPS.contains(step.name())) {
      Frame.Callee function = new LambdaReader(body).callee(step.argument(0));
      return upstream.map(element -> function.invoke(List.of(element), type));
    } else if (FLAT_MAPS.contains(step.name())) {
      return flatten(step, upstream);
    } else if (REORDERS.contains(step.name())) {
      return reorder(step, upstream, type);
    }
    if (step.name().equals("limit") || step.name().equals("skip")) {
      return counting(step, upstream);
    }
    Frame.Callee keeps = new LambdaReader(body).callee(step.argument(0));
    return new Elementwise(
        null,
        (label, each) ->
            upstream.forEach(
                label,
                element -> {
                  Local kept = body.declare("element", element);
                  Expr condition = keeps.invoke(List.of(kept), Primitive.BOOLEAN);
                  body.add(
                      new Stmt.If(
                          condition,
                          body.collect(() -> each.accept(kept)),
                          step.name().equals("takeWhile")
                              ? List.of(new Stmt.Break(label))
                              : List.of()));
                }));
  }

  /** A limit ends the loop with its last element, as the steps before it may fail on the next. */
  private Elementwise counting(Step step, Elementwise upstream) {
    Local count = body.declare("count", Primitive.LONG, body.read(step.argument(0)));
    return new Elementwise(
        null,
        (label, each) -> {
          Local seen = body.declare("seen", Exprs.zero(Primitive.LONG));
          Expr reached = Exprs.binary(Operator.AT_LEAST, seen, count);
          Stmt tally = new Stmt.Assign(seen, Exprs.plus(seen, new Expr.Whole(1, Primitive.LONG)));
          if (step.name().equals("skip")) {
            upstream.forEach(
                label,
                element -> {
                  Local kept = body.declare("element", element);
                  body.add(
                      new Stmt.If(reached, body.collect(() -> each.accept(kept)), List.of(tally)));
                });
            return;
          }
          body.add(
              new Stmt.If(
                  Exprs.not(reached),
                  body.collect(
                      () ->
                          upstream.forEach(
                              label,
                              element -> {
                                each.accept(element);
                                body.addAll(
                                    List.of(
                                        tally,
                                        new Stmt.If(
                                            reached, List.of(new Stmt.Break(label)), List.of())));
                              })),
                  List.of()));
        });
  }

  private Elementwise flatten(Step step, Elementwise upstream) {
    Frame home = body.frame();
    return new Elementwise(
        null,
        (label, each) ->
            body.block(
                label,
                () ->
                    upstream.forEach(
                        new Label("outer"),
                        element -> {
                          Frame frame =
                              new Frame(home.unit, home.owner, home.self, home, home.onReturn);
                          body.within(
                              frame,
                              () -> {
                                Elementwise inner;
                                if (Body.bare(step.argument(0))
                                    instanceof LambdaExpressionTree lambda) {
                                  body.bind(body.element(lambda.getParameters().get(0)), element);
                                  inner = open((ExpressionTree) lambda.getBody());
                                } else {
                                  inner =
                                      Elementwise.of(
                                          body,
                                          element,
                                          body.sources
                                              .types()
                                              .erasure(
                                                  body.mirror(
                                                      ((MemberReferenceTree) step.argument(0))
                                                          .getQualifierExpression())));
                                }
                                inner.forEach(new Label("inner"), each);
                              });
                        })));
  }
}
