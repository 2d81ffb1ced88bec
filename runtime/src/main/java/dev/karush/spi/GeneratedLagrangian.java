package dev.karush.spi;

import dev.karush.Lagrangian;
import dev.karush.internal.model.BoundedModel;
import org.ejml.data.DMatrixSparseCSC;

/** What a generated {@code XLagrangian} extends. */
public abstract class GeneratedLagrangian<V, C> implements Lagrangian<V, C> {
  private final BoundedModel<V, C> model;

  /** Throws {@link IllegalStateException} unless {@code spiVersion} is {@link Model#VERSION}. */
  protected GeneratedLagrangian(int spiVersion, Model<V, C> model) {
    this.model = BoundedModel.of(spiVersion, model);
  }

  @Override
  public final double value(V x, C multipliers) {
    return model.at(x).lagrangian(multipliers);
  }

  @Override
  public final V gradient(V x, C multipliers) {
    return model.at(x).lagrangianGradient(multipliers);
  }

  @Override
  public final DMatrixSparseCSC hessian(V x, C multipliers) {
    return model.at(x).lagrangianHessian(multipliers);
  }
}
