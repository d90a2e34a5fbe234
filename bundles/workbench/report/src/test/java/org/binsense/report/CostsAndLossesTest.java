package org.binsense.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.binsense.report.RunFixture.at;
import static org.binsense.report.RunFixture.constant;
import static org.binsense.report.RunFixture.panel;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.figure.Figures;
import org.binsense.report.model.ReadBudget;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.ReportDataMerger;
import org.binsense.report.model.ReportDataReader;
import org.binsense.report.page.Page;
import org.binsense.report.table.CsvFiles;
import org.binsense.report.table.Summary;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;
import org.binsense.store.Threshold;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CostsAndLossesTest {
  private static final RunMetadata METADATA =
      new RunMetadata(
          "toy",
          1,
          1,
          Layout.of(RunFixture.BER, RunFixture.EBN0, RunFixture.K)
              .withLosses(new Quantity("early", "lost early"), new Quantity("late", "lost late"))
              .withCost(new Quantity("total", "Total"), new Quantity("share", "its share")),
          List.of(),
          OptionalDouble.of(0.05));

  @TempDir Path root;

  private ReportData report(String name, double bound) {
    try (var run = new RunFixture(root.resolve(name), METADATA, List.of("a"))) {
      for (int k = 10; k <= 30; k += 10) {
        run.row("a", at(k, 1), constant(10, 4)).measure("early", 30).measure("late", 10).put();
        run.row("a", at(k, 2), constant(10, 1)).measure("early", 10).measure("late", 0).put();
      }
      run.store.put(least(10, 1.5, false));
      run.store.put(least(20, 2, true));
      run.store.put(new Threshold("a", panel(30), new Crossing.NeverReached(2)));
      run.store.putOverlays(
          List.of(
              mark(OverlayPoint.Kind.THRESHOLD_REFERENCE, "paper", panel(10), 9),
              mark(OverlayPoint.Kind.THRESHOLD_BOUND, "ideal", panel(10), bound),
              mark(OverlayPoint.Kind.THRESHOLD_BOUND, "ideal", panel(20), 6),
              mark(OverlayPoint.Kind.REFERENCE, "a point", at(10, 1), 0.05)));
    }
    return ReportDataReader.read(root.resolve(name), ReadBudget.FULL);
  }

  private static Threshold least(int k, double place, boolean atEdge) {
    return new Threshold(
        "a",
        panel(k),
        new Crossing.At(new Interval(7, 6.5, 8)),
        Optional.of(new Threshold.Minimum(place, atEdge, Map.of("share", 0.25))));
  }

  private static OverlayPoint mark(
      OverlayPoint.Kind kind, String name, SweepPoint point, double value) {
    return new OverlayPoint(kind, name, point, value, OptionalDouble.empty());
  }

  private static Figure figure(ReportData report, String name) {
    return Figures.of(report).stream().filter(f -> f.name().equals(name)).findFirst().orElseThrow();
  }

  private static List<Double> heights(Panel panel, String label, SeriesStyle.Form form) {
    return panel.series().stream()
        .filter(
            series ->
                series.style().form() == form
                    && series.legendEntries().get(0).label().equals(label))
        .flatMap(series -> series.data().stream())
        .map(datum -> datum.y().estimate())
        .toList();
  }

  @Test
  void theLeastCostComesWithItsDetailsAndAnEdgeIsSaid() {
    ReportData report = report("run", 5);
    assertThat(CsvFiles.thresholds(report).lines())
        .containsExactly(
            "pipeline,k,total,total_low,total_high,outcome,share",
            "a,10,7,6.5,8,reached,0.25",
            "a,20,7,6.5,8,at edge,0.25",
            "a,30,,,,never reached,");
    assertThat(Summary.of(report).replaceAll("\\s+", " "))
        .contains(
            "Total needed to reach 0.05",
            "its share",
            "8.00] at edge 0.250",
            "a 30 never reached",
            "edge of the sweep for 1 threshold");
  }

  @Test
  void thresholdsAreDrawnBesideGivenOnesAndNotBesideCrossings() {
    ReportData report = report("run", 5);
    Figure figure = figure(report, "ber-thresholds");
    Panel panel = figure.panels().get(0);
    assertThat(panel.y().label()).isEqualTo("Total");
    assertThat(figure.legend())
        .map(LegendEntry::label)
        .containsExactly("a", "paper (reference)", "ideal");
    assertThat(heights(panel, "paper (reference)", SeriesStyle.Form.HOLLOW)).containsExactly(9.0);
    assertThat(heights(panel, "ideal", SeriesStyle.Form.LINE)).containsExactly(5.0, 6.0);
    assertThat(figure(report, "ber").panels().get(0).series())
        .filteredOn(series -> series.style().form() == SeriesStyle.Form.SPAN)
        .map(series -> series.data().get(0).x().estimate())
        .containsExactly(1.5);
  }

  @Test
  void lossesAreSplitInTheMetricsUnit() {
    ReportData report = report("run", 5);
    Panel panel = figure(report, "ber-losses").panels().get(0);
    assertThat(heights(panel, "all causes", SeriesStyle.Form.LINE)).containsExactly(0.4, 0.1);
    assertThat(heights(panel, "lost early", SeriesStyle.Form.CURVE)).containsExactly(0.3, 0.1);
    assertThat(heights(panel, "lost late", SeriesStyle.Form.CURVE)).containsExactly(0.1);
    assertThat(Page.of(report, List.of()).replaceAll("(<[^>]*>|\\s)+", " "))
        .contains("ber lost early lost late a 10 1 0.400 0.300 0.100");
  }

  @Test
  void runsKeepTheirOwnBoundsAndACostDoesNotMixWithACrossing() {
    ReportData first = report("first", 5);
    assertThat(
            figure(ReportDataMerger.join(List.of(first, report("second", 4))), "ber-thresholds")
                .legend())
        .map(LegendEntry::label)
        .contains("ideal (first)", "ideal (second)");
    new RunFixture(root.resolve("plain"), "a").close();
    ReportData plain = ReportDataReader.read(root.resolve("plain"), ReadBudget.FULL);
    assertThatThrownBy(() -> ReportDataMerger.join(List.of(first, plain)))
        .hasMessageContaining("least Total");
  }
}
