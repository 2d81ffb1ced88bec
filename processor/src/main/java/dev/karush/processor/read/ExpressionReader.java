package dev.karush.processor.read;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.FieldRef;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Operator;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Reads expressions. */
final class ExpressionReader {
  private final Body body;

  ExpressionReader(Body body) {
    this.body = body;
  }

  Expr read(ExpressionTree tree) {
    body.descend(tree);
    Expr value = dispatch(tree);
    body.ascend();
    return value;
  }

  /** Reads an expression that stands as a statement. */
  void readForEffect(ExpressionTree tree) {
    if (AssignmentReader.assigns(tree)) {
      new AssignmentReader(body).read(tree, false);
    } else {
      body.discard(read(tree));
    }
  }

  private Expr dispatch(ExpressionTree tree) {
    if (tree instanceof BinaryTree binary) {
      return binary(binary);
    } else if (tree instanceof LiteralTree literal) {
      return literal(literal);
    } else if (AssignmentReader.assigns(tree)) {
      return new AssignmentReader(body).read(tree, true);
    }
    return switch (tree.getKind()) {
      case PARENTHESIZED -> read(((ParenthesizedTree) tree).getExpression());
      case IDENTIFIER -> identifier((IdentifierTree) tree);
      case MEMBER_SELECT -> member((MemberSelectTree) tree);
      case ARRAY_ACCESS -> element((ArrayAccessTree) tree);
      case UNARY_PLUS, UNARY_MINUS, LOGICAL_COMPLEMENT, BITWISE_COMPLEMENT ->
          unary((UnaryTree) tree);
      case CONDITIONAL_EXPRESSION -> conditional((ConditionalExpressionTree) tree);
      case TYPE_CAST -> cast((TypeCastTree) tree);
      case INSTANCE_OF -> instanceOf((InstanceOfTree) tree);
      case METHOD_INVOCATION -> new CallReader(body).invocation((MethodInvocationTree) tree);
      case NEW_CLASS -> new CallReader(body).creation((NewClassTree) tree);
      case NEW_ARRAY -> array((NewArrayTree) tree);
      case SWITCH_EXPRESSION -> new SwitchReader(body).expression((SwitchExpressionTree) tree);
      case LAMBDA_EXPRESSION, MEMBER_REFERENCE ->
          body.unsupported("A function that is stored or handed to a library", tree);
      default -> body.unsupported("This expression", tree);
    };
  }

  private Expr literal(LiteralTree tree) {
    return tree.getValue() == null
        ? new Expr.Null(Type.OBJECT)
        : constant((java.lang.constant.Constable) tree.getValue(), body.type(tree));
  }

  private static Expr constant(java.lang.constant.Constable value, Type type) {
    if (value instanceof Boolean truth) {
      return new Expr.Truth(truth);
    } else if (value instanceof Character letter) {
      return new Expr.Whole(letter, type);
    } else if (value instanceof Number number) {
      return type.isReal() || type == Primitive.FLOAT
          ? Exprs.cast(new Expr.Real(number.doubleValue()), type)
          : new Expr.Whole(number.longValue(), type);
    }
    return new Expr.Text(value.toString());
  }

  private Expr identifier(IdentifierTree tree) {
    if (tree.getName().contentEquals("this") || tree.getName().contentEquals("super")) {
      return self(body.frame().owner, tree);
    }
    Element variable = body.element(tree);
    if (variable.getKind().isField()) {
      return typed(
          field((VariableElement) variable, () -> self(Symbols.owner(variable), tree)), tree);
    }
    Local local = body.frame().local(variable);
    return local != null
        ? local
        : body.unsupported(
            "'"
                + tree.getName()
                + "', a function or stream used as a value, or a local of another method,",
            tree);
  }

  /** The innermost instance around this code whose class is, or extends, the given one. */
  Expr self(TypeElement wanted, ExpressionTree tree) {
    Expr self = body.frame().self;
    TypeElement type = body.frame().owner;
    while (self != null && !body.symbols.isSubclass(type, wanted)) {
      if (!isInner(type)) {
        return body.unsupported("The object around a local class", tree);
      }
      TypeElement outer = Symbols.owner(type);
      int level = 0;
      for (TypeElement around = outer; isInner(around); around = Symbols.owner(around)) {
        level++;
      }
      self =
          new Expr.Field(
              new FieldRef(
                  body.symbols.named(type),
                  "this$" + level,
                  body.symbols.named(outer),
                  false,
                  FieldRef.Access.HIDDEN),
              self);
      type = outer;
    }
    return Objects.requireNonNull(self);
  }

  static boolean isInner(TypeElement type) {
    return type.getNestingKind() == NestingKind.MEMBER
        && type.getKind() == ElementKind.CLASS
        && !type.getModifiers().contains(Modifier.STATIC);
  }

  private Expr member(MemberSelectTree tree) {
    ExpressionTree qualifier = tree.getExpression();
    String name = tree.getIdentifier().toString();
    if (name.equals("this") || name.equals("super")) {
      return self((TypeElement) body.element(qualifier), tree);
    } else if (name.equals("class")) {
      return body.type(qualifier) instanceof Type.Named type && type.visible()
          ? new Expr.Field(
              new FieldRef(type, name, body.type(tree), true, FieldRef.Access.DIRECT), null)
          : body.unsupported("This class literal", tree);
    } else if (name.equals("length") && body.type(qualifier) instanceof Type.Array) {
      return new Expr.Length(read(qualifier));
    }
    return typed(field((VariableElement) body.element(tree), () -> read(qualifier)), tree);
  }

  Expr field(VariableElement field, Supplier<Expr> target) {
    FieldRef ref = body.symbols.field(field);
    if (field.getConstantValue() instanceof java.lang.constant.Constable value) {
      return constant(value, ref.type());
    }
    return new Expr.Field(ref, ref.isStatic() ? null : target.get());
  }

  /** Restores the type that erasure took from a field or a result. */
  Expr typed(Expr value, ExpressionTree tree) {
    return value.type() instanceof Primitive ? value : Exprs.cast(value, body.type(tree));
  }

  private Expr element(ArrayAccessTree tree) {
    List<Expr> operands =
        body.inOrder(
            List.of(
                () -> read(tree.getExpression()), () -> body.read(tree.getIndex(), Primitive.INT)));
    return new Expr.Index(operands.get(0), operands.get(1));
  }

  private Expr unary(UnaryTree tree) {
    Expr operand = body.read(tree.getExpression(), body.type(tree));
    return switch (tree.getKind()) {
      case UNARY_MINUS -> Exprs.negate(operand);
      case LOGICAL_COMPLEMENT -> Exprs.not(operand);
      case BITWISE_COMPLEMENT ->
          Exprs.binary(Operator.XOR, operand, new Expr.Whole(-1, operand.type()));
      default -> operand;
    };
  }

  private Expr binary(BinaryTree tree) {
    Operator operator = operator(tree.getKind());
    if (!operator.shortCircuits()) {
      List<Expr> operands =
          body.inOrder(
              List.of(() -> read(tree.getLeftOperand()), () -> read(tree.getRightOperand())));
      return Conversions.binary(operator, operands.get(0), operands.get(1), body.origin(tree));
    }
    Expr left = body.read(tree.getLeftOperand(), Primitive.BOOLEAN);
    Body.Prepared right = body.prepare(() -> body.read(tree.getRightOperand(), Primitive.BOOLEAN));
    if (right.before().isEmpty()) {
      return Exprs.binary(operator, left, right.value(), body.origin(tree));
    }
    Local result = body.declare("holds", left);
    body.add(
        new Stmt.If(
            operator == Operator.AND ? result : Exprs.not(result),
            assigning(result, right),
            List.of()));
    return result;
  }

  static Operator operator(Tree.Kind kind) {
    return switch (kind) {
      case PLUS, PLUS_ASSIGNMENT, PREFIX_INCREMENT, POSTFIX_INCREMENT -> Operator.PLUS;
      case MINUS, MINUS_ASSIGNMENT, PREFIX_DECREMENT, POSTFIX_DECREMENT -> Operator.MINUS;
      case MULTIPLY, MULTIPLY_ASSIGNMENT -> Operator.TIMES;
      case DIVIDE, DIVIDE_ASSIGNMENT -> Operator.DIVIDE;
      case REMAINDER, REMAINDER_ASSIGNMENT -> Operator.REMAINDER;
      case LEFT_SHIFT, LEFT_SHIFT_ASSIGNMENT -> Operator.SHIFT_LEFT;
      case RIGHT_SHIFT, RIGHT_SHIFT_ASSIGNMENT -> Operator.SHIFT_RIGHT;
      case UNSIGNED_RIGHT_SHIFT, UNSIGNED_RIGHT_SHIFT_ASSIGNMENT -> Operator.SHIFT_UNSIGNED;
      case AND, AND_ASSIGNMENT -> Operator.BIT_AND;
      case XOR, XOR_ASSIGNMENT -> Operator.XOR;
      case OR, OR_ASSIGNMENT -> Operator.BIT_OR;
      case LESS_THAN -> Operator.LESS;
      case LESS_THAN_EQUAL -> Operator.AT_MOST;
      case GREATER_THAN -> Operator.GREATER;
      case GREATER_THAN_EQUAL -> Operator.AT_LEAST;
      case EQUAL_TO -> Operator.EQUAL;
      case NOT_EQUAL_TO -> Operator.NOT_EQUAL;
      case CONDITIONAL_AND -> Operator.AND;
      case CONDITIONAL_OR -> Operator.OR;
      default -> throw new IllegalArgumentException("not an operator: " + kind);
    };
  }

  private Expr conditional(ConditionalExpressionTree tree) {
    Type type = body.type(tree);
    Expr condition = body.read(tree.getCondition(), Primitive.BOOLEAN);
    Body.Prepared whenTrue = body.prepare(() -> body.read(tree.getTrueExpression(), type));
    Body.Prepared whenFalse = body.prepare(() -> body.read(tree.getFalseExpression(), type));
    if (whenTrue.before().isEmpty() && whenFalse.before().isEmpty()) {
      return new Expr.Conditional(
          condition, whenTrue.value(), whenFalse.value(), type, body.origin(tree));
    }
    Local result = body.declare("chosen", Exprs.zero(type));
    body.add(new Stmt.If(condition, assigning(result, whenTrue), assigning(result, whenFalse)));
    return result;
  }

  private static List<Stmt> assigning(Local result, Body.Prepared value) {
    return Stmts.concat(value.before(), List.of(new Stmt.Assign(result, value.value())));
  }

  private Expr cast(TypeCastTree tree) {
    Type type = body.type(tree);
    return Exprs.cast(
        Conversions.convert(read(tree.getExpression()), type, body.origin(tree)), type);
  }

  private Expr instanceOf(InstanceOfTree tree) {
    Expr operand = read(tree.getExpression());
    if (tree.getPattern() == null) {
      return new Expr.InstanceOf(operand, body.type(tree.getType()));
    }
    return new PatternReader(body).matches(tree.getPattern(), body.declare("tested", operand));
  }

  private Expr array(NewArrayTree tree) {
    var type = (Type.Array) body.type(tree);
    return tree.getInitializers() == null
        ? new Expr.NewArray(type, readAll(tree.getDimensions(), Primitive.INT))
        : new Expr.ArrayOf(type, readAll(tree.getInitializers(), type.element()));
  }

  private List<Expr> readAll(List<? extends ExpressionTree> trees, Type type) {
    return body.inOrder(
        trees.stream().<Supplier<Expr>>map(tree -> () -> body.read(tree, type)).toList());
  }
}
