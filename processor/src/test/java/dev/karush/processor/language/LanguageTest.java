package dev.karush.processor.language;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each model of {@code Language.java.txt} compiles in silence, and has the right derivatives. */
class LanguageTest {
  @TestFactory
  Stream<DynamicTest> derivativesAreThoseOfTheUsersMethods() {
    List<String> sources =
        Stream.of(Build.resource("Language.java.txt").split("\n\n")).skip(1).toList();
    Build build = Build.clean(sources);
    return sources.stream()
        .map(Build::name)
        .map(name -> dynamicTest(name, () -> Agreement.check(build.model(name))));
  }
}
