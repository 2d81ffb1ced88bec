package dev.karush.internal.eval.kernel;

import dev.karush.internal.eval.block.Capacity;
import dev.karush.internal.eval.block.PatternBuilder;
import dev.karush.internal.eval.block.Placement;
import dev.karush.spi.Kernel;
import dev.karush.spi.Partials;
import java.util.Arrays;

/** A kernel's Hessian as a sparse matrix plus outer products that are never multiplied out. */
final class KernelOperator {
  private final Kernel kernel;
  private final Survey survey;
  private final int[] slots;
  private final int[] lines;
  private final int[] indices;
  private final double[] values;
  private final FactorStore store;
  private final Products products;

  KernelOperator(String name, Kernel kernel, Survey survey, int variableCount) {
    this.kernel = kernel;
    this.survey = survey;
    // A stored element is one double, which is a third of what an entry is reckoned at.
    Capacity.require(
        survey.secondCount + survey.productCount + survey.factorLength / 3, "Hessian", name);
    PatternBuilder builder = new PatternBuilder();
    builder.reserve((int) survey.secondCount);
    SecondWalk walk = new SecondWalk(survey, builder, null);
    kernel.layOut(walk);
    Placement placement = builder.build(variableCount);
    slots = placement.slots();
    indices = placement.pattern().indices();
    lines = new int[indices.length];
    int[] starts = placement.pattern().starts();
    for (int line = 0; line < variableCount; line++) {
      Arrays.fill(lines, starts[line], starts[line + 1], line);
    }
    values = new double[indices.length + 1];
    store = new FactorStore((int) survey.productCount, Math.toIntExact(survey.factorLength));
    products = new Products(walk.deadProducts, store);
  }

  void prepare(double[] x, double[] weights, int firstRow) {
    Arrays.fill(values, 0);
    store.clear();
    kernel.hessian(x, weights, firstRow, survey, values, slots, products.rewound());
  }

  void addProduct(double[] vector, double[] product) {
    for (int k = 0; k < indices.length; k++) {
      int i = indices[k];
      int j = lines[k];
      product[i] += Partials.times(values[k], vector[j]);
      if (i != j) {
        product[j] += Partials.times(values[k], vector[i]);
      }
    }
    store.addProduct(vector, product);
  }
}
