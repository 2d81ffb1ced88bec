package dev.karush.internal.model;

import static java.util.Objects.requireNonNull;

import dev.karush.internal.eval.ModelEvaluator;
import dev.karush.spi.Layout;
import dev.karush.spi.Model;
import dev.karush.spi.Part;
import dev.karush.spi.Variable;
import java.util.List;

/** Flattens a model's records, and names what is wrong with them. */
final class Records {
  private Records() {}

  /** The sizes of a point. {@code role} is the argument's name, for messages. */
  static <V> Layout layoutOf(Model<V, ?> model, V point, String role) {
    requireNonNull(point, role);
    List<Variable> variables = model.description().variables();
    int[] lengths = new int[variables.size()];
    int[] columns = new int[variables.size()];
    for (int k = 0; k < lengths.length; k++) {
      double[][] matrix = rectangle(model.component(point, k), variables.get(k), role);
      boolean isMatrix = variables.get(k).rank() == 2;
      lengths[k] = isMatrix ? matrix.length : matrix[0].length;
      columns[k] = !isMatrix ? 1 : matrix.length == 0 ? 0 : matrix[0].length;
    }
    return new Layout(variables, lengths, columns);
  }

  private static double[][] rectangle(double[][] matrix, Variable variable, String role) {
    if (matrix == null) {
      throw new NullPointerException(variable.name() + " is null in " + role);
    }
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i] == null) {
        String row = variable.rank() == 2 ? "[" + i + "]" : "";
        throw new NullPointerException(variable.name() + row + " is null in " + role);
      }
      if (matrix[i].length != matrix[0].length) {
        throw new IllegalArgumentException(
            variable.name()
                + " is ragged in "
                + role
                + ": row 0 has length "
                + matrix[0].length
                + ", but row "
                + i
                + " has length "
                + matrix[i].length);
      }
    }
    return matrix;
  }

  /** A copy of a point with this layout. It may hold infinities, but no NaN. */
  static <V> double[] flatten(Model<V, ?> model, Layout layout, V point, String role) {
    double[] x = new double[layout.size()];
    int next = 0;
    for (int k = 0; k < model.description().variables().size(); k++) {
      for (double[] row : model.component(point, k)) {
        System.arraycopy(row, 0, x, next, row.length);
        next += row.length;
      }
    }
    for (int j = 0; j < x.length; j++) {
      if (Double.isNaN(x[j])) {
        throw new IllegalArgumentException(layout.name(j) + " is NaN in " + role);
      }
    }
    return x;
  }

  static void requireSameSizes(
      Model<?, ?> model, Layout one, String oneRole, Layout other, String otherRole) {
    List<Variable> variables = model.description().variables();
    for (int k = 0; k < variables.size(); k++) {
      if (one.length(k) != other.length(k) || one.columns(k) != other.columns(k)) {
        Variable variable = variables.get(k);
        throw new IllegalArgumentException(
            variable.name()
                + " has size "
                + size(one, k, variable)
                + " in "
                + oneRole
                + ", but "
                + size(other, k, variable)
                + " in "
                + otherRole);
      }
    }
  }

  private static String size(Layout layout, int k, Variable variable) {
    return layout.length(k) + (variable.rank() == 2 ? " x " + layout.columns(k) : "");
  }

  /** The constraint methods, in source order. */
  static List<Part> constraintParts(Model<?, ?> model) {
    return model.description().parts().stream()
        .filter(part -> part.role() != Part.Role.OBJECTIVE)
        .toList();
  }

  /** One multiplier for each of an evaluator's rows. */
  static <C> double[] multipliers(Model<?, C> model, ModelEvaluator functions, C multipliers) {
    double[][] given = model.rows(requireNonNull(multipliers, "multipliers"));
    int[] starts = functions.rowStarts();
    double[] flat = new double[functions.rowCount()];
    for (int k = 0; k < given.length; k++) {
      if (given[k] == null) {
        throw new NullPointerException(
            constraintParts(model).get(k).name() + " is null in multipliers");
      }
      int rows = starts[k + 1] - starts[k];
      if (given[k].length != rows) {
        throw new IllegalArgumentException(
            constraintParts(model).get(k).name()
                + " has "
                + rows
                + " rows, but "
                + given[k].length
                + " multipliers");
      }
      System.arraycopy(given[k], 0, flat, starts[k], rows);
    }
    for (int i = 0; i < flat.length; i++) {
      if (Double.isNaN(flat[i])) {
        throw new IllegalArgumentException(functions.rowName(i) + " is NaN in multipliers");
      }
    }
    return flat;
  }
}
