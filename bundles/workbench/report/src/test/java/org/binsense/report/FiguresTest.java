package org.binsense.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.binsense.report.RunFixture.at;
import static org.binsense.report.RunFixture.constant;
import static org.binsense.report.RunFixture.panel;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trace;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.figure.Figures;
import org.binsense.report.model.ReadBudget;
import org.binsense.report.model.ReportDataReader;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;
import org.binsense.store.Threshold;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FiguresTest {
  @TempDir Path folder;

  private Figure figure(String name) {
    return Figures.of(ReportDataReader.read(folder, ReadBudget.FULL)).stream()
        .filter(figure -> figure.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<Series> series(Panel panel, SeriesStyle.Form form) {
    return panel.series().stream().filter(series -> series.style().form() == form).toList();
  }

  private static OverlayPoint reference(String name, SweepPoint point, double value) {
    return new OverlayPoint(
        OverlayPoint.Kind.REFERENCE, name, point, value, OptionalDouble.of(0.01));
  }

  @Test
  void aPointWithNoErrorsIsAnUpperLimitThatBreaksTheLine() {
    PointResult clean;
    try (var run = new RunFixture(folder, "a")) {
      run.row("a", at(10, 0), constant(50, 2)).put();
      clean = run.row("a", at(10, 1), constant(50, 0)).put();
      run.row("a", at(10, 2), constant(50, 1)).put();
    }
    Panel panel = figure("ber").panels().get(0);
    assertThat(panel.y().log()).isTrue();
    assertThat(series(panel, SeriesStyle.Form.CURVE))
        .map(series -> series.data().size())
        .containsExactly(1, 1);
    assertThat(series(panel, SeriesStyle.Form.LIMIT).get(0).data().get(0).y().estimate())
        .isEqualTo(clean.metric().high());
    assertThat(series(panel, SeriesStyle.Form.LINE).get(0).data())
        .allMatch(d -> d.y().estimate() == 0.05);
  }

  @Test
  void referencePointsTakeTheirPipelinesColourInThePanelsThatTheyFit() {
    try (var run = new RunFixture(folder, "a", "b")) {
      for (SweepPoint point : List.of(at(10, 0), at(10, 2), at(20, 0))) {
        run.row("a", point, 1).put();
        run.row("b", point, 2).put();
      }
      run.store.putOverlays(
          List.of(
              reference("b", at(10, 1), 0.2),
              reference("b", at(10, 9), 1e-9),
              reference("elsewhere", at(30, 1), 0.2),
              reference("everywhere", new SweepPoint(Map.of("ebn0", 1.0)), 0.1)));
    }
    Figure figure = figure("ber");
    assertThat(figure.panels()).map(Panel::title).containsExactly("k = 10", "k = 20");
    assertThat(figure.legend())
        .map(LegendEntry::label)
        .containsExactly("a", "b", "reference values", "everywhere (reference)", "BER = 0.05");
    Series own = series(figure.panels().get(0), SeriesStyle.Form.HOLLOW).get(0);
    assertThat(own.style()).isEqualTo(figure.legend().get(1).style().as(SeriesStyle.Form.HOLLOW));
    assertThat(own.data())
        .map(DataPoint::y)
        .containsExactly(new Interval(0.2, 0.2 - 0.01, 0.2 + 0.01));
    assertThat(series(figure.panels().get(1), SeriesStyle.Form.HOLLOW)).hasSize(1);
    assertThat(figure.panels().get(0).y().min()).isGreaterThan(1e-3);
  }

  @Test
  void fortyPipelinesEachLookDifferent() {
    String[] names = IntStream.range(0, 40).mapToObj(i -> "p" + i).toArray(String[]::new);
    try (var run = new RunFixture(folder, names)) {
      Stream.of(names).forEach(name -> run.row(name, at(10, 1), 1).put());
    }
    assertThat(series(figure("ber").panels().get(0), SeriesStyle.Form.CURVE))
        .map(series -> series.style().colour() + " " + series.style().marker())
        .hasSize(40)
        .doesNotHaveDuplicates();
    assertThat(ReportDataReader.read(folder, ReadBudget.FULL).comparisons()).hasSize(39);
  }

  @Test
  void aLongSweepOfThePanelsParameterBecomesOneCurveWithFewMarkers() {
    try (var run = new RunFixture(folder, "a")) {
      IntStream.rangeClosed(1, 1000).forEach(k -> run.row("a", at(k, 1), 1).put());
    }
    Figure figure = figure("ber");
    assertThat(figure.panels()).map(Panel::title).containsExactly("ebn0 = 1");
    Series curve = series(figure.panels().get(0), SeriesStyle.Form.CURVE).get(0);
    assertThat(curve.data()).hasSize(1000);
    assertThat(curve.marked()).hasSizeBetween(20, 30);
  }

  @Test
  void thresholdsRunAlongThePanelsWithTheBoundsCrossing() {
    RunMetadata metadata = RunFixture.metadata(RunFixture.BER, OptionalDouble.of(0.01));
    try (var run = new RunFixture(folder, metadata, List.of("a"))) {
      List<OverlayPoint> marks = new ArrayList<>(List.of(reference("paper", at(20, 2.5), 0.01)));
      for (int k = 10; k <= 20; k += 10) {
        run.row("a", at(k, 1), 1).put();
        run.store.put(new Threshold("a", panel(k), new Crossing.At(new Interval(3, 2, 4))));
        marks.add(
            new OverlayPoint(OverlayPoint.Kind.BOUND, "b", at(k, 0), 0.1, OptionalDouble.empty()));
        marks.add(
            new OverlayPoint(
                OverlayPoint.Kind.BOUND, "b", at(k, 2), 0.001, OptionalDouble.empty()));
      }
      run.store.putOverlays(marks);
    }
    Panel panel = figure("ber-thresholds").panels().get(0);
    assertThat(series(panel, SeriesStyle.Form.CURVE).get(0).data())
        .map(d -> d.x().estimate())
        .containsExactly(10.0, 20.0);
    assertThat(series(panel, SeriesStyle.Form.LINE).get(0).data().get(0).y().estimate())
        .isCloseTo(1, within(1e-12));
    assertThat(series(panel, SeriesStyle.Form.HOLLOW).get(0).data().get(0).y().estimate())
        .isEqualTo(2.5);
  }

  @Test
  void aLongTraceIsThinnedButKeepsItsSpikeAndItsTruth() {
    List<Trace.Sample> samples =
        IntStream.range(0, 5000)
            .mapToObj(i -> new Trace.Sample(i, i == 1234 ? 99 : i % 3))
            .toList();
    var trace =
        new Trace(
            new Quantity("e", "Energy"),
            new Quantity("t", "Steps"),
            samples,
            OptionalDouble.of(-7));
    try (var run = new RunFixture(folder, "a")) {
      run.row("a", at(10, 1), 1).trace(trace).put();
    }
    List<Series> series = figure("ber-traces").panels().get(0).series();
    assertThat(series.get(0).style().dash()).isEqualTo(SeriesStyle.Dash.DASHED);
    assertThat(series.get(0).data()).map(datum -> datum.y().estimate()).containsExactly(-7.0, -7.0);
    assertThat(series.get(1).data())
        .hasSizeLessThan(1000)
        .anyMatch(datum -> datum.y().estimate() == 99);
  }
}
