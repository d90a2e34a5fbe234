package org.binsense.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.binsense.report.RunFixture.at;
import static org.binsense.report.RunFixture.constant;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.figure.Figures;
import org.binsense.report.model.ReadBudget;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.ReportDataMerger;
import org.binsense.report.model.ReportDataReader;
import org.binsense.report.table.CsvFiles;
import org.binsense.report.table.Summary;
import org.binsense.stats.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the report derives for an experiment that declares nothing, from the legacy names of its
 * measures.
 */
class DerivedTest {
  @TempDir Path root;

  private static Interval sensitivity(ReportData report, int row) {
    return report
        .ratios()
        .proportions()
        .get("sensitivity")
        .of(report.rows().get(row))
        .orElseThrow();
  }

  /** At the first point one trial of 100 misses all its ten positives; the second has none. */
  private ReportData screening(String name, ReadBudget budget) {
    long[] missed = constant(100, 0);
    missed[7] = 10;
    try (var run = new RunFixture(root.resolve(name), "a")) {
      run.row("a", at(10, 1), missed)
          .counts("true_positives", LongStream.of(missed).map(count -> 10 - count).toArray())
          .counts("false_negatives", missed)
          .put();
      run.row("a", at(10, 2), 0).counts("true_positives", 0).counts("false_negatives", 0).put();
    }
    return ReportDataReader.read(root.resolve(name), budget);
  }

  @Test
  void oneFailedTrialGetsThePoissonLimitsOfOneEvent() {
    ReportData report = screening("run", ReadBudget.FULL);
    assertThat(sensitivity(report, 0).estimate()).isEqualTo(0.99);
    assertThat(sensitivity(report, 0).low()).isCloseTo(1 - 0.05572, within(1e-4));
    assertThat(sensitivity(report, 0).high()).isCloseTo(1 - 0.000253, within(1e-5));
    List<String> lines = CsvFiles.results(report).lines().toList();
    assertThat(lines.get(0)).endsWith(",stopped,sensitivity,sensitivity_low,sensitivity_high");
    assertThat(lines.get(2)).endsWith(",trials,,,");
    assertThat(Figures.of(report).get(0).name()).isEqualTo("ber-sensitivity");

    ReportData joined = ReportDataMerger.join(List.of(report, screening("other", ReadBudget.FULL)));
    assertThat(sensitivity(joined, 2)).isEqualTo(sensitivity(report, 0));
  }

  @Test
  void aProportionWhoseTrialsWereNotReadHasTheLimitsZeroAndOne() {
    ReportData report = screening("run", new ReadBudget(10, Duration.ofDays(1)));
    assertThat(sensitivity(report, 0)).isEqualTo(new Interval(0.99, 0, 1));
    assertThat(report.omissions()).anyMatch(line -> line.contains("sensitivity"));
    assertThat(Summary.of(report)).contains("[0.0000, 1.0000]", "have the limits 0 and 1");
  }

  @Test
  void aProportionGivesWayToAMeasureThatHasTheNameOfItsLimit() {
    try (var run = new RunFixture(root, "a")) {
      run.row("a", at(5, 1), 1)
          .counts("true_positives", 4)
          .counts("false_negatives", 1)
          .counts("sensitivity_low", 1)
          .put();
    }
    String header =
        CsvFiles.results(ReportDataReader.read(root, ReadBudget.FULL)).lines().toList().get(0);
    assertThat(header.split(",", -1)).doesNotHaveDuplicates().contains("derived_sensitivity_low");
  }

  /** If 95% of the intervals cover, fewer than 88 of 100 do so about once in 700. */
  @Test
  void theLimitsCoverWhenCrowdedTrialsFailWhole() {
    var random = new SplittableRandom(1);
    try (var run = new RunFixture(root, "a")) {
      for (int point = 0; point < 100; point++) {
        long[] positives = random.longs(60, 0, 10).toArray();
        long[] missed = LongStream.of(positives).map(count -> count == 9 ? count : 0).toArray();
        run.row("a", at(5, point), missed)
            .counts("true_positives", LongStream.of(positives).map(count -> count % 9).toArray())
            .counts("false_negatives", missed)
            .put();
      }
    }
    ReportData report = ReportDataReader.read(root, ReadBudget.FULL);
    assertThat(report.rows())
        .filteredOn(
            row ->
                report
                    .ratios()
                    .proportions()
                    .get("sensitivity")
                    .of(row)
                    .orElseThrow()
                    .contains(0.8))
        .hasSizeGreaterThanOrEqualTo(88);
  }

  @Test
  void aSweepOfPipelinesMakesOneCurveAlongTheCountedCells() {
    try (var run = new RunFixture(root, "a[degree=8]", "a[degree=2]", "dense")) {
      run.row("a[degree=8]", at(5, 1), 1).counts("updates", 4).counts("cells_rewritten", 30).put();
      run.row("a[degree=2]", at(5, 1), 3).counts("updates", 4).counts("cells_rewritten", 8).put();
      run.row("dense", at(5, 1), 1).counts("updates", 4).counts("cells_rewritten", 400).put();
    }
    ReportData report = ReportDataReader.read(root, ReadBudget.FULL);
    assertThat(CsvFiles.results(report)).contains(",cells_per_update\n", ",7.5\n", ",100\n");
    Figure figure = Figures.of(report).get(0);
    assertThat(figure.legend()).map(LegendEntry::label).containsExactly("a", "dense");
    assertThat(figure.panels().get(0).series().get(0).data())
        .map(datum -> List.of(datum.x().estimate(), datum.y().estimate()))
        .containsExactly(List.of(2.0, 0.6), List.of(7.5, 0.2));
  }
}
