package dev.karush.processor.read;

import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Reads patterns, in {@code instanceof} and in cases. The trees of Java 21 are told by the names of
 * their kinds, since this code is compiled against Java 17.
 */
final class PatternReader {
  private final Body body;

  PatternReader(Body body) {
    this.body = body;
  }

  /** The direct children of a tree. */
  static List<Tree> children(Tree parent) {
    List<Tree> children = new ArrayList<>();
    parent.accept(
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          @Override
          public @Nullable Void scan(@Nullable Tree child, @Nullable Void unused) {
            if (child != null) {
              children.add(child);
            }
            return null;
          }
        },
        null);
    return children;
  }

  /** The first child of a kind. */
  static Optional<Tree> child(Tree parent, String kind) {
    return children(parent).stream()
        .filter(child -> child.getKind().name().equals(kind))
        .findFirst();
  }

  /** Sets the pattern's bindings if it matches, and returns whether it does. */
  Expr matches(Tree pattern, Local tested) {
    return matches(pattern, tested, false);
  }

  private Expr matches(Tree pattern, Local tested, boolean nested) {
    if (pattern instanceof BindingPatternTree binding) {
      Element variable = body.element(binding.getVariable());
      Type type = body.symbols.type(variable.asType());
      Local local =
          new Local(
              variable.getSimpleName().isEmpty() ? "unnamed" : variable.getSimpleName().toString(),
              type);
      body.declareEverywhere(local);
      body.frame().bind(variable, local);
      boolean total =
          type instanceof Type.Primitive
              || (nested && (type.equals(tested.type()) || type.equals(Type.OBJECT)));
      Expr test = total ? Exprs.TRUE : new Expr.InstanceOf(tested, type);
      body.add(
          new Stmt.Assign(
              local,
              total
                  ? Conversions.convert(tested, type)
                  : Exprs.conditional(test, Exprs.cast(tested, type), Exprs.zero(type))));
      return test;
    }
    List<Tree> parts = children(pattern);
    if (parts.isEmpty()) {
      return Exprs.TRUE;
    }
    var record = (TypeElement) body.sources.types().asElement(body.mirror(parts.get(0)));
    Local matches =
        body.declare("matches", new Expr.InstanceOf(tested, body.symbols.named(record)));
    for (int k = 1; k < parts.size(); k++) {
      Tree inner = parts.get(k);
      ExecutableElement accessor = record.getRecordComponents().get(k - 1).getAccessor();
      body.add(
          new Stmt.If(
              matches,
              body.collect(
                  () -> {
                    Expr component =
                        new CallReader(body)
                            .call(
                                accessor,
                                List.of(Exprs.cast(tested, body.symbols.named(record))),
                                false,
                                body.origin(inner));
                    body.add(
                        new Stmt.Assign(
                            matches, matches(inner, body.declare("component", component), true)));
                  }),
              List.of()));
    }
    return matches;
  }
}
