package org.binsense.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.chart.Tick;
import org.binsense.report.text.Numbers;

class ChartTest {
  @Property(seed = "1", tries = 300)
  void anyRangeHasAFewDistinctLabelsAndHoldsItsEnds(
      @ForAll int digits, @ForAll short span, @ForAll byte power) {
    double low = digits * Math.pow(10, power);
    double high = low + Math.abs(span) * Math.pow(10, power);
    List<Axis> axes = new ArrayList<>(List.of(Axis.linear("", low, high)));
    if (low > 0) {
      axes.add(Axis.logarithmic("", low, high));
    }
    for (Axis axis : axes) {
      assertThat(axis.fraction(low)).isBetween(0.0, axis.fraction(high));
      assertThat(axis.fraction(high)).isLessThan(1);
      assertThat(Tick.of(axis).stream().filter(tick -> !tick.isMinor()))
          .map(tick -> tick.text() + tick.exponent())
          .hasSizeBetween(1, 9)
          .doesNotHaveDuplicates();
    }
  }

  @Property(seed = "2", tries = 200)
  void aClippedLineKeepsItsInnerPointsAndNoOthers(
      @ForAll @Size(min = 2, max = 12) List<Byte> heights) {
    List<DataPoint> data = new ArrayList<>();
    heights.forEach(height -> data.add(DataPoint.at(data.size(), Math.max(0, height), "given")));
    var x = new Axis("", -1, 8.5, false);
    var y = new Axis("", 2.5, 60.5, true);
    Series line =
        Series.of(
            new LegendEntry(
                "", SeriesStyle.plain(SeriesStyle.Form.LINE, 0, SeriesStyle.Dash.SOLID)),
            data);
    List<DataPoint> kept =
        Panel.clipped("", x, y, List.of(line)).series().stream()
            .flatMap(s -> s.data().stream())
            .toList();
    Predicate<DataPoint> inside = d -> x.contains(d.x().estimate()) && y.contains(d.y().estimate());
    assertThat(kept).allMatch(inside);
    assertThat(kept.stream().filter(datum -> !datum.tooltip().isEmpty()).toList())
        .isEqualTo(data.stream().filter(inside).toList());
  }

  @Property(seed = "3", tries = 300)
  void aBriefNumberReadsBackToThreeDigits(@ForAll int digits, @ForAll byte power) {
    double value = digits * Math.pow(10, power >> 2);
    assertThat(Double.parseDouble(Numbers.brief(value)))
        .isCloseTo(value, within(Math.abs(value) * 0.005));
    assertThat(Numbers.brief(value)).hasSizeLessThanOrEqualTo(9);
  }
}
