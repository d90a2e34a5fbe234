package org.binsense.analysis.matrix;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.workbench.MatrixService;
import org.binsense.api.workbench.MatrixService.Coherence;
import org.binsense.formats.data.ColumnCursor;

/** The facts of one matrix, all worked out at once. */
public record MatrixFacts(
    DoubleSummaryStatistics nonZeros,
    DoubleSummaryStatistics columnDegrees,
    DoubleSummaryStatistics rowDegrees,
    DoubleSummaryStatistics columnEnergies,
    int comparedColumns,
    Optional<Coherence> coherence,
    double fourCycles,
    List<Integer> emptyRows,
    List<Integer> emptyColumns,
    List<List<Integer>> equalColumns)
    implements MatrixService.Facts {
  /** Spends about {@code maxWork} multiplications at most on comparing columns. */
  public static MatrixFacts of(SensingMatrix matrix, double maxWork) {
    int[] rowDegrees = new int[matrix.rows()];
    int[] columnDegrees = new int[matrix.columns()];
    var nonZeros = new DoubleSummaryStatistics();
    var column = new ColumnCursor(matrix);
    for (int j = 0; j < columnDegrees.length; j++) {
      column.moveTo(j);
      columnDegrees[j] = column.rows().length;
      Arrays.stream(column.rows()).forEach(row -> rowDegrees[row]++);
      Arrays.stream(column.values()).forEach(nonZeros);
    }
    var pairs = new CoherenceAnalysis(matrix, rowDegrees, maxWork);
    return new MatrixFacts(
        nonZeros,
        Arrays.stream(columnDegrees).asDoubleStream().summaryStatistics(),
        Arrays.stream(rowDegrees).asDoubleStream().summaryStatistics(),
        Arrays.stream(matrix.columnEnergies()).summaryStatistics(),
        pairs.compared(),
        pairs.closest(),
        pairs.fourCycles(),
        indicesOfZeros(rowDegrees),
        indicesOfZeros(columnDegrees),
        DuplicateColumnFinder.of(matrix));
  }

  private static List<Integer> indicesOfZeros(int[] degrees) {
    return IntStream.range(0, degrees.length).filter(i -> degrees[i] == 0).boxed().toList();
  }
}
