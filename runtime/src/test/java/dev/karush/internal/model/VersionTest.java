package dev.karush.internal.model;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.karush.spi.GeneratedKkt;
import dev.karush.spi.Model;
import org.junit.jupiter.api.Test;

class VersionTest {
  @Test
  void codeGeneratedForAnotherVersionAsksForARecompileBeforeItsModelIsUsed() {
    assertThatIllegalStateException()
        .isThrownBy(() -> new GeneratedKkt<String, String>(Model.VERSION + 1, null) {})
        .withMessageContaining("recompile");
  }
}
