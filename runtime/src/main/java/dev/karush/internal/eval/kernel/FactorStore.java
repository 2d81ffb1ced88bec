package dev.karush.internal.eval.kernel;

import dev.karush.internal.eval.block.DoubleList;
import dev.karush.internal.eval.block.IntList;
import dev.karush.spi.Partials;

/** Keeps outer products as their factors, to multiply vectors by their sum. */
final class FactorStore implements Products.Use {
  /** Product k has the factors 2k and 2k + 1. */
  private final DoubleList weights = new DoubleList();

  /** For each factor: where its variables start, where its elements start, and its size. */
  private final IntList variableStarts = new IntList();

  private final IntList elementStarts = new IntList();
  private final IntList sizes = new IntList();
  private final IntList variables = new IntList();
  private final DoubleList elements = new DoubleList();

  /** Where the latest list of variables starts; a factor with the same list shares it. */
  private int latest;

  /** The arguments of {@link #applyAtOnce}, if it has been called. */
  private double[] pendingVector = {};

  private double[] pendingProduct = {};

  /** Takes all its room at once, as the products that have a weight differ from point to point. */
  FactorStore(int productCount, int factorLength) {
    weights.reserve(productCount);
    variableStarts.reserve(2 * productCount);
    elementStarts.reserve(2 * productCount);
    sizes.reserve(2 * productCount);
    elements.reserve(factorLength);
  }

  void clear() {
    weights.clear();
    variableStarts.clear();
    elementStarts.clear();
    sizes.clear();
    variables.clear();
    elements.clear();
    latest = 0;
  }

  /** From now on, each outer product is applied to this vector as it comes, and then dropped. */
  void applyAtOnce(double[] vector, double[] product) {
    pendingVector = vector;
    pendingProduct = product;
  }

  private void applyIfPending() {
    if (pendingVector.length > 0) {
      addProduct(pendingVector, pendingProduct);
      clear();
    }
  }

  @Override
  public void square(Factor a, double weight) {
    weights.add(weight);
    store(a);
    variableStarts.add(0);
    elementStarts.add(0);
    sizes.add(Walk.NONE);
    applyIfPending();
  }

  @Override
  public void product(Factor a, Factor b, double weight) {
    weights.add(weight);
    store(a);
    store(b);
    applyIfPending();
  }

  private void store(Factor factor) {
    if (!factor.hasVariables(variables.array(), latest, variables.size())) {
      latest = variables.size();
      variables.addAll(factor.variables, factor.size);
    }
    variableStarts.add(latest);
    elementStarts.add(elements.size());
    sizes.add(factor.size);
    elements.addAll(factor.elements, factor.size);
  }

  void addProduct(double[] vector, double[] product) {
    for (int k = 0; k < weights.size(); k++) {
      int a = 2 * k;
      int b = sizes.get(a + 1) == Walk.NONE ? a : a + 1;
      addScaled(a, Partials.times(weights.get(k), dot(b, vector)), product);
      if (b != a) {
        addScaled(b, Partials.times(weights.get(k), dot(a, vector)), product);
      }
    }
  }

  private double dot(int factor, double[] vector) {
    int[] index = variables.array();
    double[] element = elements.array();
    int firstVariable = variableStarts.get(factor);
    int firstElement = elementStarts.get(factor);
    int size = sizes.get(factor);
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += element[firstElement + k] * vector[index[firstVariable + k]];
    }
    return sum;
  }

  private void addScaled(int factor, double scale, double[] product) {
    int[] index = variables.array();
    double[] element = elements.array();
    int firstVariable = variableStarts.get(factor);
    int firstElement = elementStarts.get(factor);
    int size = sizes.get(factor);
    for (int k = 0; k < size; k++) {
      product[index[firstVariable + k]] += Partials.times(scale, element[firstElement + k]);
    }
  }
}
