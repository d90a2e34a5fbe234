package org.binsense.analysis.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.analysis.TestRegistry;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.workbench.LabeledMatrix;
import org.binsense.api.workbench.MatrixService.Coherence;
import org.binsense.formats.data.DenseMatrix;
import org.binsense.formats.data.NamedMatrix;
import org.junit.jupiter.api.Test;

class MatrixFactsTest {
  @Property(seed = "8", tries = 60)
  void coherenceCyclesAndEqualColumnsAreThoseOfBruteForce(
      @ForAll @IntRange(min = 1, max = 70) int rows,
      @ForAll @IntRange(min = 1, max = 12) int count,
      @ForAll long seed) {
    double[][] columns = random(rows, count, seed);
    columns[count - 1] = seed % 2 == 0 ? columns[0] : columns[count - 1];
    long cycles = 0;
    double coherence = 0;
    int repeats = 0;
    for (int j = 0; j < count; j++) {
      double[] a = columns[j];
      repeats +=
          dot(a, a) > 0 && Arrays.stream(columns, 0, j).anyMatch(b -> Arrays.equals(a, b)) ? 1 : 0;
      for (double[] b : Arrays.copyOf(columns, j)) {
        if (dot(a, b) != 0) {
          coherence = Math.max(coherence, Math.abs(dot(a, b)) / Math.sqrt(dot(a, a) * dot(b, b)));
        }
        for (int i = 0; i < rows; i++) {
          for (int l = 0; l < i; l++) {
            cycles += a[i] * b[i] * a[l] * b[l] != 0 ? 1 : 0;
          }
        }
      }
    }
    for (SensingMatrix matrix : bothForms(columns)) {
      var pairs = new CoherenceAnalysis(matrix, rowDegrees(columns), CoherenceAnalysis.MAX_WORK);
      assertThat(pairs.fourCycles()).isEqualTo((double) cycles);
      assertThat(pairs.closest().map(Coherence::cosine).orElse(0.0))
          .isCloseTo(coherence, within(1e-12));
      assertThat(DuplicateColumnFinder.of(matrix).stream().mapToInt(set -> set.size() - 1).sum())
          .isEqualTo(repeats);
    }
  }

  /** A column's cycles vary by about half their mean, so 25% is 5 standard errors or more. */
  @Test
  void samplesWhenTheWorkIsTooMuch() {
    double[][] columns = random(40, 400, 1);
    var matrix = new DenseMatrix(columns);
    var sample = new CoherenceAnalysis(matrix, rowDegrees(columns), 40 * 400 * 100);
    double exact =
        new CoherenceAnalysis(matrix, rowDegrees(columns), CoherenceAnalysis.MAX_WORK).fourCycles();
    assertThat(sample.fourCycles()).isCloseTo(exact, within(exact / 4));
    assertThat(sample.compared()).isEqualTo(100);
  }

  @Test
  void transposesBothForms() throws InterruptedException {
    var service = new DefaultMatrixService(new TestRegistry());
    for (SensingMatrix matrix : bothForms(new double[][] {{1, 2, 0}, {0, 3, 4}})) {
      var named = service.label(matrix, List.of(), List.of("a", "b"));
      LabeledMatrix transposed = service.transpose(named);
      assertThat(transposed.matrix().multiply(new double[] {1, 10, 100})).containsExactly(21, 430);
      assertThat(transposed.rowNames()).containsExactly("a", "b");
    }
  }

  private static List<SensingMatrix> bothForms(double[][] columns) {
    var dense = new DenseMatrix(columns);
    return List.of(dense, NamedMatrix.of(dense).toSparse());
  }

  private static double[][] random(int rows, int count, long seed) {
    var random = new Random(seed);
    double[][] columns = new double[count][rows];
    for (double[] column : columns) {
      Arrays.setAll(column, i -> random.nextInt(2) == 0 ? 0 : random.nextInt(4) - 1);
    }
    return columns;
  }

  private static int[] rowDegrees(double[][] columns) {
    return IntStream.range(0, columns[0].length)
        .map(i -> (int) Arrays.stream(columns).filter(column -> column[i] != 0).count())
        .toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
