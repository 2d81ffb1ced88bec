package dev.karush.examples.power;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.karush.examples.power.Grid.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatpowerTest {
  private static String sample() throws IOException {
    return new String(Matpower.sampleBytes(), UTF_8);
  }

  private static Grid parse(String text) throws IOException {
    return Matpower.parse("grid.m", text.getBytes(UTF_8));
  }

  @Test
  void convertsToPerUnitAndLeavesOutWhatIsNotInService() throws IOException {
    Grid grid = parse(sample().replace("7  1   30", "7  4   30").replace("300   0", "Inf   0"));

    assertThat(grid.buses()).hasSize(4);
    assertThat(grid.buses().get(2).realDemand()).isEqualTo(1.5);
    assertThat(grid.generators()).hasSize(2);
    assertThat(grid.generators().get(0).real()).isEqualTo(new Range(0, Double.POSITIVE_INFINITY));
    assertThat(grid.generators().get(1).linearCost()).isEqualTo(3100);
    assertThat(grid.ends()).hasSize(8);
    assertThat(grid.ends().get(6).rating()).isInfinite();
    assertThat(grid.ends().get(7).maxAngle()).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void theEncodingMakesNoDifference(String encoding, @TempDir Path folder) throws IOException {
    String text = sample().replace("% mill", "% moulin à eau");
    Path file = folder.resolve("grid.m");
    for (String mark : new String[] {"", "\uFEFF"}) {
      Files.write(file, (mark + text).getBytes(encoding));

      assertThat(Matpower.read(file)).isEqualTo(Matpower.sample());
    }
  }

  static Stream<Arguments> layouts() {
    return Stream.of(
        arguments("\n", "\r\n"),
        arguments("\n", "\r"),
        arguments("\n", "\n \n"),
        arguments(" +", "\t"),
        arguments("(\\d) +(?=\\d)", "$1, "),
        arguments(";", ""),
        arguments("%.*\n|\n", ""),
        arguments(" 220 ", " 220 ... kV\n"),
        arguments("^", "Valley grid, winter peak\n"),
        arguments("^", "%{\nmpc.bus = [1];\n%}\n"),
        arguments("mpc", "valley"),
        arguments("-30", "\u221230"));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void theLayoutMakesNoDifference(String pattern, String replacement) throws IOException {
    assertThat(parse(sample().replaceAll(pattern, replacement))).isEqualTo(Matpower.sample());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2  1   20   5    | 2  1   2O   5    | line 10: '2O' in column 3 is no number
          2  1   20   5    | 2  1   NaN   5   | line 10: 'NaN' in column 3
          2  1   20   5    | 2  1   20,5   5  | line 10: the row has 14 numbers
          2  1   20   5    | 2  1   Inf   5   | line 10: column 3 must be finite
          2  1   20   5    | 1  1   20   5    | line 10: bus 1 is listed twice
          1  3    0   0    | 1  2    0   0    | line 9: no bus has type 3
          1.05  0.95       | 0.95  1.05       | line 13: Vmin is 1.05 and Vmax is 0.95
          3  0  0   90     | 9  0  0   90     | line 19: bus 9 is not in mpc.bus
          2  0  0  3  0.03 | 1  0  0  3  0.03 | line 26: only polynomial costs
          0.008  0.060     | 0  0             | line 32: the branch has no impedance
          % from to        | mpc.bus(1,3) = 2;| line 30: this code changes mpc.bus
          mpc.gencost      | mpc.costs        | mpc.gencost is missing
          ];               | ''               | line 8: mpc.bus has no closing
          """)
  void aBadFileIsRefusedWithItsLine(String good, String bad, String message) throws IOException {
    String text = sample().replace(good, bad);

    assertThatIOException().isThrownBy(() -> parse(text)).withMessageContaining(message);
  }
}
