package org.binsense.shell.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.binsense.analysis.matrix.DefaultMatrixService;
import org.binsense.analysis.matrix.MatrixFacts;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.data.DenseMatrix;
import org.junit.jupiter.api.Test;

class MatrixFactsTableTest {
  @Test
  void tellsEachFactOfASmallMatrix() {
    var matrix = new DenseMatrix(new double[][] {{1, 2, 0}, {0, 0, 0}, {1, 2, 0}, {0, -1, 0}});
    assertThat(table(matrix, 1e9).lines().map(l -> l.replaceAll("  +", ": ")))
        .containsExactly(
            "rows: 3",
            "columns: 4",
            "non-zeros: 5 (41.7%)",
            "their values: -1 to 2, mean 1",
            "column degrees: 0 to 2, mean 1.25",
            "row degrees: 0 to 3, mean 1.66667",
            "column energies: 0 to 5, mean 2.75",
            "coherence: 1, between columns 1 and 3",
            "4-cycles: 1",
            "empty rows: 1 (3)",
            "empty columns: 1 (2)",
            "repeated columns: 1 (3 = 1)");
  }

  @Test
  void saysWhenTheColumnsWereSampled() {
    var random = new Random(1);
    double[][] columns = new double[400][];
    Arrays.setAll(columns, j -> random.ints(40, -1, 3).asDoubleStream().toArray());
    assertThat(table(new DenseMatrix(columns), 40 * 400 * 100))
        .contains("at least", "about", "from a sample of 100 columns");
  }

  private static String table(SensingMatrix matrix, double maxWork) {
    return MatrixFactsTable.of(
        DefaultMatrixService.unlabeled(matrix), MatrixFacts.of(matrix, maxWork));
  }
}
