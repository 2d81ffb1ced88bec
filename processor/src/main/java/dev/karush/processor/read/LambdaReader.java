package dev.karush.processor.read;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Writes out lambdas and method references where they are invoked, and the helpers that take them.
 */
final class LambdaReader {
  private final Body body;

  LambdaReader(Body body) {
    this.body = body;
  }

  /** The function that an expression is known to be, if any. */
  Frame.@Nullable Callee find(ExpressionTree wrapped) {
    ExpressionTree tree = Body.bare(wrapped);
    Frame home = body.frame();
    if (tree instanceof LambdaExpressionTree lambda) {
      return (arguments, result) -> invoke(lambda, home, arguments, result);
    } else if (tree instanceof MemberReferenceTree reference) {
      return reference(reference);
    } else if (tree instanceof ConditionalExpressionTree choice && isFunction(choice)) {
      return either(choice);
    }
    return tree instanceof IdentifierTree ? home.callee(body.element(tree)) : null;
  }

  /** Any expression of a functional type, as something to invoke. */
  Frame.Callee callee(ExpressionTree tree) {
    Frame.Callee known = find(tree);
    if (known != null) {
      return known;
    }
    var type =
        (TypeElement)
            body.sources.types().asElement(body.sources.types().erasure(body.mirror(tree)));
    ExecutableElement method =
        ElementFilter.methodsIn(body.sources.elements().getAllMembers(type)).stream()
            .filter(
                member ->
                    member.getModifiers().contains(Modifier.ABSTRACT)
                        && !member.getSimpleName().contentEquals("equals"))
            .findFirst()
            .orElseThrow();
    return calling(method, List.of(body.declare("function", body.read(tree))), body.origin(tree));
  }

  private Frame.Callee either(ConditionalExpressionTree choice) {
    Local first = body.declare("first", Type.Primitive.BOOLEAN, body.read(choice.getCondition()));
    List<Frame.Callee> sides =
        List.of(callee(choice.getTrueExpression()), callee(choice.getFalseExpression()));
    return (arguments, type) -> {
      List<Expr> given =
          arguments.stream().<Expr>map(argument -> body.declare("argument", argument)).toList();
      Outcome outcome = new Outcome(type, false);
      List<List<Stmt>> code =
          sides.stream()
              .map(side -> body.collect(() -> outcome.take(side.invoke(given, type))))
              .toList();
      body.add(new Stmt.If(first, code.get(0), code.get(1)));
      return outcome.value;
    };
  }

  private Frame.Callee reference(MemberReferenceTree tree) {
    var method = (ExecutableElement) body.element(tree);
    ExpressionTree qualifier = tree.getQualifierExpression();
    if (tree.getMode() == MemberReferenceTree.ReferenceMode.NEW
        && body.type(qualifier) instanceof Type.Array array) {
      return (arguments, result) -> new Expr.NewArray(array, arguments);
    }
    boolean namesType =
        qualifier instanceof ParameterizedTypeTree
            || qualifier instanceof ArrayTypeTree
            || ((qualifier instanceof IdentifierTree || qualifier instanceof MemberSelectTree)
                && body.element(qualifier) instanceof TypeElement);
    if (qualifier instanceof IdentifierTree name && name.getName().contentEquals("super")) {
      body.unsupported("A reference to a method of super", tree);
    }
    return calling(
        method,
        namesType ? List.of() : List.of(body.declare("receiver", body.read(qualifier))),
        body.origin(tree));
  }

  private Frame.Callee calling(ExecutableElement method, List<Expr> bound, Origin origin) {
    return (arguments, result) -> {
      List<Expr> operands = new ArrayList<>(bound);
      operands.addAll(arguments);
      return Conversions.convert(
          new CallReader(body).call(method, operands, false, origin), result);
    };
  }

  private Expr invoke(LambdaExpressionTree tree, Frame home, List<Expr> arguments, Type type) {
    Outcome outcome = new Outcome(type, tree.getBody() instanceof ExpressionTree);
    Frame frame = new Frame(home.unit, home.owner, home.self, home, outcome::returned);
    body.within(
        frame,
        () -> {
          for (int k = 0; k < arguments.size(); k++) {
            Element parameter = body.element(tree.getParameters().get(k));
            Type declared = body.symbols.type(parameter.asType());
            // A local is used as it is where that is safe, so that reduce(0, (a, b) -> a + b) stays
            // a sum.
            boolean shared =
                arguments.get(k) instanceof Local
                    && arguments.get(k).type().equals(declared)
                    && !assigns(tree.getBody());
            frame.bind(
                parameter,
                shared
                    ? (Local) arguments.get(k)
                    : body.declare(
                        parameter.getSimpleName().toString(), declared, arguments.get(k)));
          }
          outcome.read(tree.getBody());
        });
    return outcome.value;
  }

  private static boolean assigns(Tree tree) {
    var finder =
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          boolean found;

          @Override
          public @Nullable Void scan(@Nullable Tree node, @Nullable Void unused) {
            found |=
                node instanceof ExpressionTree expression && AssignmentReader.assigns(expression);
            return super.scan(node, null);
          }
        };
    finder.scan(tree, null);
    return finder.found;
  }

  /** Reads a call of a known function, or of a helper with source that is given one. */
  Optional<Expr> read(MethodInvocationTree tree, ExecutableElement method) {
    if (tree.getMethodSelect() instanceof MemberSelectTree select
        && select.getExpression() instanceof IdentifierTree name
        && method.getModifiers().contains(Modifier.ABSTRACT)) {
      Frame.Callee callee = body.frame().callee(body.element(name));
      if (callee != null) {
        List<Supplier<Expr>> readings = new CallReader(body).operands(tree, method);
        return Optional.of(
            callee.invoke(body.inOrder(readings.subList(1, readings.size())), body.type(tree)));
      }
    }
    if (tree.getArguments().stream().noneMatch(this::isFunction)
        || !body.library.canWriteOut(method)) {
      return Optional.empty();
    }
    if (body.frame().isWithin(method)) {
      return Optional.of(body.unsupported("A recursive helper that takes a function", tree));
    }
    Outcome outcome = new Outcome(body.symbols.type(method.getReturnType()), false);
    writeOut(tree, method, outcome::returned, outcome::read);
    return Optional.of(new ExpressionReader(body).typed(outcome.value, tree));
  }

  private boolean isFunction(ExpressionTree wrapped) {
    ExpressionTree tree = Body.bare(wrapped);
    return tree instanceof LambdaExpressionTree
        || tree instanceof MemberReferenceTree
        || (tree instanceof ConditionalExpressionTree choice
            && (isFunction(choice.getTrueExpression()) || isFunction(choice.getFalseExpression())))
        || (tree instanceof IdentifierTree && body.frame().callee(body.element(tree)) != null);
  }

  /** Binds a helper's parameters to the arguments of a call, and has its body read in place. */
  void writeOut(
      MethodInvocationTree tree,
      ExecutableElement method,
      Consumer<@Nullable ExpressionTree> onReturn,
      Consumer<Tree> reader) {
    Local self = null;
    if (!method.getModifiers().contains(Modifier.STATIC)) {
      self = body.declare("self", new CallReader(body).receiver(tree, method));
      if (!CallReader.isSuper(tree)) {
        body.addAll(SourceLibrary.refuseOverride(self, body.symbols.method(method)));
      }
    }
    TreePath path = body.sources.path(method).orElseThrow();
    Frame frame = body.frame().calling(method, path.getCompilationUnit(), self, onReturn);
    for (int k = 0; k < tree.getArguments().size(); k++) {
      VariableElement parameter = method.getParameters().get(k);
      Frame.Callee callee = find(tree.getArguments().get(k));
      if (callee != null) {
        frame.bind(parameter, callee);
      } else {
        frame.bind(
            parameter,
            body.declare(
                parameter.getSimpleName().toString(),
                body.symbols.type(parameter.asType()),
                body.read(tree.getArguments().get(k))));
      }
    }
    body.within(frame, () -> reader.accept(((MethodTree) path.getLeaf()).getBody()));
  }

  /** The result of a body that is written out in place. */
  private final class Outcome {
    private final Type type;
    private final Label exit = new Label("call");
    private Expr value = new Expr.Null(Type.OBJECT);

    Outcome(Type type, boolean isExpression) {
      this.type = type;
      if (type != Type.Primitive.VOID && !isExpression) {
        value = body.declare("result", Exprs.zero(type));
      }
    }

    void read(Tree code) {
      if (code instanceof StatementTree block) {
        body.block(exit, () -> body.read(block));
      } else if (type == Type.Primitive.VOID) {
        new ExpressionReader(body).readForEffect((ExpressionTree) code);
      } else {
        value = body.read((ExpressionTree) code, type);
      }
    }

    void take(Expr result) {
      if (type == Type.Primitive.VOID) {
        body.discard(result);
      } else {
        body.add(new Stmt.Assign((Local) value, result));
      }
    }

    void returned(@Nullable ExpressionTree result) {
      if (result != null) {
        body.add(new Stmt.Assign((Local) value, body.read(result, type)));
      }
      body.add(new Stmt.Break(exit));
    }
  }
}
