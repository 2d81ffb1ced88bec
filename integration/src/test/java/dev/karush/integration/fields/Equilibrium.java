package dev.karush.integration.fields;

import dev.karush.dsl.Bounds;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Objective;
import dev.karush.dsl.Variables;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The mixture of ideal gases with the least Gibbs energy. */
@SuppressWarnings({"ArrayRecordComponent", "EnumOrdinal"})
final class Equilibrium {
  enum Element {
    NITROGEN,
    OXYGEN
  }

  record Species(double potential, Map<Element, Integer> atoms) {}

  @Variables
  record Mixture(@Bounds(min = 1e-9) double[] moles) {}

  private final List<Species> species = new ArrayList<>();
  private final Map<Element, Double> feed = new EnumMap<>(Element.class);

  Equilibrium with(Species one) {
    species.add(one);
    return this;
  }

  Equilibrium feeding(Element element, double amount) {
    feed.put(element, amount);
    return this;
  }

  @Objective
  double gibbs(double[] moles) {
    final double total = DoubleStream.of(moles).sum();
    double energy = 0;
    for (int i = 0, n = moles.length; i < n; ++i) {
      energy += moles[i] * (species.get(i).potential + Math.log(moles[i] / total));
    }
    return energy;
  }

  @Equality
  double[] atomBalance(double[] moles) {
    double[] balance = new double[feed.size()];
    feed.forEach((element, amount) -> balance[element.ordinal()] = -amount);
    for (int i = 0; i < moles.length; i++) {
      for (Map.Entry<Element, Integer> atom : species.get(i).atoms().entrySet()) {
        balance[atom.getKey().ordinal()] += atom.getValue() * moles[i];
      }
    }
    return balance;
  }
}
