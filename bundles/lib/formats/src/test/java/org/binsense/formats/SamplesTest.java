package org.binsense.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.formats.Examples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Checks files that other tools wrote against the expected.csv in their folder. */
@EnabledIfEnvironmentVariable(named = "BINSENSE_SAMPLES", matches = ".+")
class SamplesTest {
  @Test
  void everyFileHasItsSizeAndChecksum() throws IOException {
    Path folder = Path.of(System.getenv("BINSENSE_SAMPLES"));
    List<String> lines = Files.readAllLines(folder.resolve("expected.csv"));
    assertThat(lines.get(0)).startsWith("file,rows,columns,nonzeros,checksum,");
    List<String> listed = new ArrayList<>(List.of("expected.csv"));
    for (String line : lines.subList(1, lines.size())) {
      String name = line.substring(0, line.indexOf(','));
      assertThat(line)
          .startsWith(name + "," + summary(read(folder.resolve(name)).toSparse()) + ",");
      listed.add(name);
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(listed);
  }

  /** The checksum is Σ A_ij·i·j², with i and j counted from 1. */
  private static String summary(SparseMatrix matrix) {
    double[] weights =
        IntStream.rangeClosed(1, matrix.columns()).mapToDouble(j -> 1.0 * j * j).toArray();
    double[] sums = matrix.multiply(weights);
    double checksum = IntStream.range(0, sums.length).mapToDouble(i -> (i + 1) * sums[i]).sum();
    return matrix.rows()
        + ","
        + matrix.columns()
        + ","
        + matrix.entries()
        + ","
        + Math.round(checksum);
  }
}
