package dev.karush.processor.read;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The scope of one body: a method's, or that of a lambda or helper written out in place. */
final class Frame {
  final CompilationUnitTree unit;
  final TypeElement owner;
  final @Nullable Expr self;
  final Consumer<@Nullable ExpressionTree> onReturn;
  final Deque<Target> targets = new ArrayDeque<>();
  private final Map<Element, Local> locals = new HashMap<>();
  private final Map<Element, Callee> callees = new HashMap<>();
  private final Map<Element, Elementwise> streams = new HashMap<>();
  private final @Nullable Frame around;
  private final Set<ExecutableElement> helpers = new HashSet<>();

  /** A lambda or method reference, which is written out wherever it is invoked. */
  @FunctionalInterface
  interface Callee {
    Expr invoke(List<Expr> arguments, Type result);
  }

  /**
   * Somewhere to jump.
   *
   * @param names its labels, and the empty string if a bare {@code break} reaches it
   * @param next how to continue it, if it is a loop
   * @param result what a {@code yield} sets, if it is a switch expression
   */
  record Target(Set<String> names, Label exit, @Nullable Stmt next, @Nullable Local result) {}

  Frame(
      CompilationUnitTree unit,
      TypeElement owner,
      @Nullable Expr self,
      @Nullable Frame around,
      Consumer<@Nullable ExpressionTree> onReturn) {
    this.unit = unit;
    this.owner = owner;
    this.self = self;
    this.around = around;
    this.onReturn = onReturn;
    if (around != null) {
      helpers.addAll(around.helpers);
    }
  }

  /** The frame of a helper that is called here and written out in place. */
  Frame calling(
      ExecutableElement helper,
      CompilationUnitTree file,
      @Nullable Expr receiver,
      Consumer<@Nullable ExpressionTree> returns) {
    Frame frame = new Frame(file, Symbols.owner(helper), receiver, null, returns);
    frame.helpers.addAll(helpers);
    frame.helpers.add(helper);
    return frame;
  }

  /** Whether this code is reached through a helper that is being written out. */
  boolean isWithin(ExecutableElement helper) {
    return helpers.contains(helper);
  }

  void bind(Element variable, Local local) {
    locals.put(variable, local);
  }

  void bind(Element variable, Callee callee) {
    callees.put(variable, callee);
  }

  void bind(Element variable, Elementwise stream) {
    streams.put(variable, stream);
  }

  @Nullable Elementwise stream(Element variable) {
    return streams.containsKey(variable) || around == null
        ? streams.get(variable)
        : around.stream(variable);
  }

  @Nullable Local local(Element variable) {
    return locals.containsKey(variable) || around == null
        ? locals.get(variable)
        : around.local(variable);
  }

  @Nullable Callee callee(@Nullable Element variable) {
    return callees.containsKey(variable) || around == null
        ? callees.get(variable)
        : around.callee(variable);
  }

  Target target(Predicate<Target> test) {
    return targets.stream().filter(test).findFirst().orElseThrow();
  }
}
