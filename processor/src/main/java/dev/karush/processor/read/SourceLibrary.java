package dev.karush.processor.read;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Library;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Reads the helpers of one model on demand. */
final class SourceLibrary implements Library {
  private final Sources sources;
  private final Symbols symbols;
  private final Findings compileErrors;
  private final Map<MethodRef, Optional<Function>> functions = new HashMap<>();

  SourceLibrary(Sources sources, Symbols symbols, Findings compileErrors) {
    this.sources = sources;
    this.symbols = symbols;
    this.compileErrors = compileErrors;
  }

  @Override
  public Optional<Function> function(MethodRef method) {
    MethodRef key =
        method.kind() == MethodRef.Kind.SUPER ? method.withKind(MethodRef.Kind.EXACT) : method;
    Optional<Function> known = functions.get(key);
    if (known == null) {
      known =
          symbols
              .element(key)
              .filter(element -> !key.blackBox())
              .flatMap(element -> read(key, element));
      functions.put(key, known);
    }
    return known;
  }

  /** Whether a method's body can be read in the place of a call. */
  boolean canWriteOut(ExecutableElement method) {
    return !method.isVarArgs()
        && !symbols.method(method).blackBox()
        && sources
            .path(method)
            .filter(path -> ((MethodTree) path.getLeaf()).getBody() != null && compiles(path))
            .isPresent();
  }

  private boolean compiles(TreePath path) {
    return !sources.collectErrors(path, compileErrors);
  }

  private Optional<Function> read(MethodRef method, ExecutableElement element) {
    if (sources.path(Symbols.owner(element)).isEmpty()) {
      return Optional.empty();
    }
    List<Local> parameters = new ArrayList<>();
    if (method.hasReceiver()) {
      parameters.add(new Local("self", method.owner()));
    }
    element
        .getParameters()
        .forEach(
            parameter ->
                parameters.add(
                    new Local(
                        parameter.getSimpleName().toString(), symbols.type(parameter.asType()))));
    Optional<List<Stmt>> body =
        method.kind() == MethodRef.Kind.VIRTUAL
            ? dispatch(method, element, parameters)
            : sources.path(element).flatMap(path -> body(method, element, path, parameters));
    String name =
        method.kind() == MethodRef.Kind.CONSTRUCTOR
            ? "new" + method.owner().simpleName()
            : method.name();
    return body.map(
        stmts ->
            new Function(
                name, List.copyOf(parameters), method.result(), stmts, sources.origin(element)));
  }

  private Optional<List<Stmt>> body(
      MethodRef method, ExecutableElement element, TreePath path, List<Local> parameters) {
    BlockTree block = ((MethodTree) path.getLeaf()).getBody();
    if (block == null) {
      return Optional.empty();
    } else if (!compiles(path)) {
      return Optional.of(
          List.of(
              new Stmt.Unsupported(
                  method.title() + ", which does not compile,", sources.origin(element))));
    }
    boolean constructs = method.kind() == MethodRef.Kind.CONSTRUCTOR;
    Local self =
        constructs
            ? new Local("self", method.owner())
            : method.hasReceiver() ? parameters.get(0) : null;
    Body body =
        new Body(
            sources,
            symbols,
            this,
            path.getCompilationUnit(),
            Symbols.owner(element),
            self,
            method.result());
    int first = parameters.size() - element.getParameters().size();
    for (int k = first; k < parameters.size(); k++) {
      body.frame().bind(element.getParameters().get(k - first), parameters.get(k));
    }
    if (constructs) {
      new ConstructorReader(body).read(element, path, Objects.requireNonNull(self));
    } else {
      body.read(block);
    }
    return Optional.of(body.statements());
  }

  /** Tries each implementation that has source. Empty if there is none. */
  private Optional<List<Stmt>> dispatch(
      MethodRef method, ExecutableElement element, List<Local> parameters) {
    Set<ExecutableElement> implementations = new LinkedHashSet<>(List.of(element));
    for (TypeElement type : sources.subtypes(Symbols.owner(element))) {
      ElementFilter.methodsIn(sources.elements().getAllMembers(type)).stream()
          .filter(candidate -> sources.elements().overrides(candidate, element, type))
          .forEach(implementations::add);
    }
    implementations.removeIf(candidate -> candidate.getModifiers().contains(Modifier.ABSTRACT));
    List<Stmt> stmts = new ArrayList<>();
    for (ExecutableElement implementation : implementations) {
      MethodRef exact = symbols.method(implementation).withKind(MethodRef.Kind.EXACT);
      List<Expr> arguments = new ArrayList<>(List.of(Exprs.cast(parameters.get(0), exact.owner())));
      for (int k = 1; k < parameters.size(); k++) {
        arguments.add(Exprs.cast(parameters.get(k), exact.parameters().get(k - 1)));
      }
      var call = new Expr.Call(exact, arguments, sources.origin(implementation));
      Expr result =
          symbols
              .accessed(implementation)
              .<Expr>map(field -> new Expr.Field(field, arguments.get(0)))
              .orElse(call);
      List<Stmt> run =
          method.result() == Type.Primitive.VOID
              ? List.of(new Stmt.Evaluate(call), new Stmt.Return(null))
              : List.of(new Stmt.Return(result));
      stmts.add(new Stmt.If(new Expr.Resolves(parameters.get(0), exact), run, List.of()));
    }
    stmts.add(overridden(method));
    return implementations.isEmpty() ? Optional.empty() : Optional.of(stmts);
  }

  /** Throws unless the receiver uses this very method. */
  static List<Stmt> refuseOverride(Local receiver, MethodRef method) {
    return method.kind() != MethodRef.Kind.VIRTUAL
        ? List.of()
        : List.of(
            new Stmt.If(
                Exprs.not(new Expr.Resolves(receiver, method.withKind(MethodRef.Kind.EXACT))),
                List.of(overridden(method)),
                List.of()));
  }

  private static Stmt overridden(MethodRef method) {
    return Body.raise(
        Type.Named.of("java.lang", "IllegalArgumentException"),
        method.title()
            + " is overridden by code that has no generated derivatives. Override it in a named class that is compiled with the model, or mark it @BlackBox.");
  }
}
