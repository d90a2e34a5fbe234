package org.binsense.report.figure;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.model.ReportData;
import org.binsense.store.OverlayPoint;
import org.binsense.store.SweepPoint;

/** Turns bounds and reference points into series. */
final class OverlaySeries {
  private static final SeriesStyle.Dash[] BOUND_DASHES = {
    SeriesStyle.Dash.DASHED, SeriesStyle.Dash.DASH_DOTTED, SeriesStyle.Dash.SOLID
  };
  private static final LegendEntry REFERENCE =
      new LegendEntry(
          "reference values",
          SeriesStyle.plain(SeriesStyle.Form.HOLLOW, SeriesStyle.GREY, SeriesStyle.Dash.SOLID));

  private final List<OverlayPoint> all;
  private final List<String> bounds;
  private final Palette palette;

  OverlaySeries(ReportData report, Palette palette) {
    this.all = report.overlays();
    this.palette = palette;
    this.bounds =
        all.stream()
            .filter(mark -> mark.kind().isBound())
            .map(OverlayPoint::name)
            .distinct()
            .toList();
  }

  List<OverlayPoint> in(SweepPoint panel, OverlayPoint.Kind kind) {
    return all.stream().filter(mark -> mark.kind() == kind && fits(mark, panel)).toList();
  }

  /** Returns those of a kind that agree with a panel, by name, each in order of a parameter. */
  Map<String, List<OverlayPoint>> in(SweepPoint panel, OverlayPoint.Kind kind, String along) {
    List<OverlayPoint> fitting =
        in(panel, kind).stream().filter(mark -> mark.point().values().containsKey(along)).toList();
    Map<String, List<OverlayPoint>> named = Figures.grouped(fitting, OverlayPoint::name);
    named.values().forEach(each -> each.sort(Comparator.comparing(m -> m.point().get(along))));
    return named;
  }

  /** A point that lacks one of a panel's parameters fits every value of it. */
  private static boolean fits(OverlayPoint mark, SweepPoint panel) {
    Map<String, Double> values = mark.point().values();
    for (var parameter : panel.values().entrySet()) {
      Double value = values.get(parameter.getKey());
      if (value != null && !value.equals(parameter.getValue())) {
        return false;
      }
    }
    return true;
  }

  Series bound(String name, List<DataPoint> data) {
    int place = bounds.indexOf(name);
    int colour = place / BOUND_DASHES.length % 2 == 0 ? SeriesStyle.INK : SeriesStyle.GREY;
    SeriesStyle style =
        SeriesStyle.plain(SeriesStyle.Form.LINE, colour, BOUND_DASHES[place % BOUND_DASHES.length]);
    return Series.of(new LegendEntry(name, style), data);
  }

  /** Reference values with a pipeline's name get its style, and share one legend entry. */
  Series reference(String name, List<DataPoint> data, Set<String> drawn) {
    LegendEntry own = palette.entry(name, SeriesStyle.Form.HOLLOW);
    if (palette.isPipeline(name) && drawn.contains(name)) {
      return new Series(
          own.style(), data, List.of(palette.entry(name, SeriesStyle.Form.CURVE), REFERENCE));
    }
    return Series.of(new LegendEntry(name + " (reference)", own.style()), data);
  }

  /** Returns a thin line through a reference's markers, which is hidden along with them. */
  static Series connectingLine(Series reference) {
    List<DataPoint> data =
        reference.data().stream()
            .map(d -> DataPoint.at(d.x().estimate(), d.y().estimate(), ""))
            .toList();
    return new Series(
        reference.style().as(SeriesStyle.Form.FAINT), data, reference.legendEntries());
  }
}
