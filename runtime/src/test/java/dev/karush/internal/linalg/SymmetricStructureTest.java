package dev.karush.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.internal.flat.Pattern;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SymmetricStructureTest {
  @Test
  void aPathWithADenseFirstLineHasNoFill() {
    int size = 20_000;
    Pattern arrow = lower(size, j -> IntStream.range(j + 1, j == 0 ? size : Math.min(size, j + 2)));

    assertThat(SymmetricStructure.of(arrow).tree().factorEntries()).isEqualTo(arrow.size());
  }

  @Test
  void aTreeHasNoFill() {
    int size = 5_000;
    Pattern tree =
        lower(size, j -> IntStream.rangeClosed(3 * j + 1, Math.min(size - 1, 3 * j + 3)));

    assertThat(SymmetricStructure.of(tree).tree().factorEntries()).isEqualTo(size - 1);
  }

  /** George (1973) bounds nested dissection's factor by 31/4 k² log₂ k; the band has k³. */
  @Test
  void aGridFillsLessThanTheBoundForNestedDissection() {
    int k = 128;
    Pattern grid =
        lower(
            k * k,
            j -> IntStream.of(j + 1, j + k).filter(i -> i < k * k && (i == j + k || i % k > 0)));

    SymmetricStructure structure = SymmetricStructure.of(grid);

    long entries = structure.tree().factorEntries();
    assertThat(entries).isLessThan(31L * k * k * 7 / 4);
    assertThat(structure.bytes()).isGreaterThan(entries * (Double.BYTES + Integer.BYTES));
  }

  private static Pattern lower(int size, IntFunction<IntStream> line) {
    int[] starts = new int[size + 1];
    for (int j = 0; j < size; j++) {
      starts[j + 1] = starts[j] + (int) line.apply(j).count();
    }
    return new Pattern(starts, IntStream.range(0, size).flatMap(line).toArray());
  }
}
