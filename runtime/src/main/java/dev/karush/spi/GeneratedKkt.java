package dev.karush.spi;

import dev.karush.Kkt;
import dev.karush.KktResidual;
import dev.karush.internal.model.BoundedModel;

/** What a generated {@code XKkt} extends. */
public abstract class GeneratedKkt<V, C> implements Kkt<V, C> {
  private final BoundedModel<V, C> model;

  /** Throws {@link IllegalStateException} unless {@code spiVersion} is {@link Model#VERSION}. */
  protected GeneratedKkt(int spiVersion, Model<V, C> model) {
    this.model = BoundedModel.of(spiVersion, model);
  }

  @Override
  public final KktResidual residual(V x, C multipliers) {
    return model.at(x).residual(multipliers);
  }
}
