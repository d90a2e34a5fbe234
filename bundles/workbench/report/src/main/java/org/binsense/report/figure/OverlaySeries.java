package org.binsense.report.figure;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.chart.SeriesStyle.Dash;
import org.binsense.report.chart.SeriesStyle.Form;
import org.binsense.report.model.Groups;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.SweepPoint;

/** Turns bounds and reference points into series. */
record OverlaySeries(List<OverlayPoint> all, Palette palette) {
  private static final Dash[] BOUND_DASHES = {Dash.DASHED, Dash.DASH_DOTTED, Dash.SOLID};
  private static final LegendEntry REFERENCE =
      LegendEntry.plain("reference values", Form.HOLLOW, SeriesStyle.GREY, Dash.SOLID);

  List<OverlayPoint> in(SweepPoint panel, OverlayPoint.Kind kind) {
    return all.stream().filter(mark -> mark.kind() == kind && fits(mark, panel)).toList();
  }

  /** Returns those of a kind that agree with a panel, by name, each in order of a parameter. */
  Map<String, List<OverlayPoint>> in(SweepPoint panel, OverlayPoint.Kind kind, String along) {
    List<OverlayPoint> fitting =
        in(panel, kind).stream().filter(mark -> mark.point().values().containsKey(along)).toList();
    return Groups.sorted(fitting, OverlayPoint::name, mark -> mark.point().get(along));
  }

  /** A point that lacks one of a panel's parameters fits every value of it. */
  private static boolean fits(OverlayPoint mark, SweepPoint panel) {
    Map<String, Double> values = mark.point().values();
    return panel.values().entrySet().stream()
        .allMatch(at -> at.getValue().equals(values.getOrDefault(at.getKey(), at.getValue())));
  }

  Series bound(String name, List<DataPoint> data) {
    var bounds = all.stream().filter(mark -> mark.kind().isBound());
    int index = bounds.map(OverlayPoint::name).distinct().toList().indexOf(name);
    int colour = index / BOUND_DASHES.length % 2 == 0 ? SeriesStyle.INK : SeriesStyle.GREY;
    Dash dash = BOUND_DASHES[index % BOUND_DASHES.length];
    return Series.of(LegendEntry.plain(name, Form.LINE, colour, dash), data);
  }

  /** Reference values with a pipeline's name get its style, and share one legend entry. */
  Series reference(String name, List<DataPoint> data, Set<String> drawn) {
    LegendEntry own = palette.entry(name, Form.HOLLOW);
    if (drawn.contains(name)) {
      return new Series(own.style(), data, List.of(palette.entry(name, Form.CURVE), REFERENCE));
    }
    return Series.of(new LegendEntry(name + " (reference)", own.style()), data);
  }

  /** Returns a thin line through a reference's markers, which is hidden along with them. */
  static Series connectingLine(Series reference) {
    var data =
        reference.data().stream().map(d -> DataPoint.at(d.x().estimate(), d.y().estimate(), ""));
    return new Series(reference.style().as(Form.FAINT), data.toList(), reference.legendEntries());
  }

  /**
   * Returns a point with a bar of one error each way, whose tooltip starts with the overlay's name.
   */
  static DataPoint dataPoint(OverlayPoint mark, double x, double y, double error, String values) {
    String name = mark.name() + (mark.kind().isBound() ? "" : " (reference)");
    return DataPoint.at(x, new Interval(y, y - error, y + error), name + "\n" + values);
  }
}
