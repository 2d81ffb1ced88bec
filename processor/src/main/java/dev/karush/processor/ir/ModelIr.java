package dev.karush.processor.ir;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model whose declarations are sound.
 *
 * @param typeParameters how many the model's class has
 * @param point the variables record, or null if it is to be generated
 * @param parts in source order
 */
public record ModelIr(
    Type.Named type,
    boolean isPublic,
    int typeParameters,
    boolean maximize,
    boolean mustBeConvex,
    Type.@Nullable Named point,
    List<Variable> variables,
    List<Part> parts,
    Library library,
    Origin origin) {

  /** A {@code double}, {@code double[]} or {@code double[][]} to solve for, with its bounds. */
  public record Variable(String name, Type type, double min, double max, Origin origin) {
    public int rank() {
      return type.isReal() ? 0 : type.equals(Type.VECTOR) ? 1 : 2;
    }
  }

  /** What a method's annotation makes of it. */
  public enum Role {
    OBJECTIVE,
    EQUALITY,
    INEQUALITY
  }

  /**
   * An annotated method.
   *
   * @param variables the positions of the variables that it takes
   * @param entry takes the model and those variables, runs any {@code @Each} loop, and yields the
   *     rows: one for an objective. It calls the method, or holds its body if it returns {@code
   *     boolean}.
   * @param overRows whether it repeats over an {@code @Each} source
   */
  public record Part(
      String name,
      Role role,
      boolean singleRow,
      List<Integer> variables,
      Function entry,
      boolean overRows,
      boolean blackBox,
      Origin origin) {
    /** The entry's parameter for the model. */
    public Local model() {
      return entry.parameters().get(0);
    }

    /** Declares the entry's variables, each from its parameter and its position in the model. */
    public List<Stmt.Declare> declareVariables(BiFunction<Local, Expr, Expr> value) {
      return IntStream.range(0, variables.size())
          .mapToObj(
              k -> {
                Local parameter = entry.parameters().get(k + 1);
                return new Stmt.Declare(
                    parameter, value.apply(parameter, Exprs.integer(variables.get(k))));
              })
          .toList();
    }
  }
}
