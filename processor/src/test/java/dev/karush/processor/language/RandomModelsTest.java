package dev.karush.processor.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Random models, written from {@code models.grammar}, against their own methods. */
class RandomModelsTest {
  private static final int MODELS_PER_BUILD = 30;
  private static final Grammar GRAMMAR = new Grammar(Build.resource("models.grammar"));

  @Property(tries = 2, seed = "3", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void valuesAndDerivativesAreThoseOfTheUsersMethods(@ForAll int first)
      throws ReflectiveOperationException {
    List<String> sources = new ArrayList<>();
    for (int k = 0; k < MODELS_PER_BUILD; k++) {
      sources.add(source(Integer.toUnsignedLong(first) + k));
    }
    sources.add(Build.resource("Support.java.txt"));
    Build build = Build.clean(sources, "-Werror");
    var agreement = new Agreement();
    for (String source : sources.subList(0, MODELS_PER_BUILD)) {
      CompiledModel model = build.model(Build.name(source));
      try {
        agreement.check(model, source.contains("MAXIMIZE"), new Random(1));
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError(source, failure);
      }
    }
    agreement.assertMostWereCompared();
  }

  static String source(long seed) {
    var random = new Random(new SplittableRandom(seed).nextLong());
    return GRAMMAR
        .write("model", random)
        .replace("NAME", "Random" + seed)
        .replace("SENSE", random.nextInt(4) == 0 ? "Sense.MAXIMIZE" : "Sense.MINIMIZE");
  }
}
