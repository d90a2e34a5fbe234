package org.binsense.report.figure;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.binsense.report.chart.Datum;
import org.binsense.report.chart.Key;
import org.binsense.report.chart.Look;
import org.binsense.report.chart.Series;
import org.binsense.report.study.Study;
import org.binsense.store.Landmark;
import org.binsense.store.Point;

/** Turns bounds and reference points into series. */
final class Landmarks {
  private static final Look.Dash[] BOUND_DASHES = {
    Look.Dash.DASHED, Look.Dash.DASH_DOTTED, Look.Dash.SOLID
  };
  private static final Key REFERENCE =
      new Key("reference values", Look.plain(Look.Form.HOLLOW, Look.GREY, Look.Dash.SOLID));

  private final List<Landmark> all;
  private final List<String> bounds;
  private final Palette palette;

  Landmarks(Study study, Palette palette) {
    this.all = study.landmarks();
    this.palette = palette;
    this.bounds =
        all.stream().filter(mark -> mark.kind().isBound()).map(Landmark::name).distinct().toList();
  }

  List<Landmark> in(Point panel, Landmark.Kind kind) {
    return all.stream().filter(mark -> mark.kind() == kind && fits(mark, panel)).toList();
  }

  /** Returns those of a kind that agree with a panel, by name, each in order of a parameter. */
  Map<String, List<Landmark>> in(Point panel, Landmark.Kind kind, String along) {
    List<Landmark> fitting =
        in(panel, kind).stream().filter(mark -> mark.point().values().containsKey(along)).toList();
    Map<String, List<Landmark>> named = Figures.grouped(fitting, Landmark::name);
    named.values().forEach(each -> each.sort(Comparator.comparing(m -> m.point().get(along))));
    return named;
  }

  /** A landmark that lacks one of a panel's parameters fits every value of it. */
  private static boolean fits(Landmark mark, Point panel) {
    Map<String, Double> values = mark.point().values();
    for (var parameter : panel.values().entrySet()) {
      Double value = values.get(parameter.getKey());
      if (value != null && !value.equals(parameter.getValue())) {
        return false;
      }
    }
    return true;
  }

  Series bound(String name, List<Datum> data) {
    int place = bounds.indexOf(name);
    int colour = place / BOUND_DASHES.length % 2 == 0 ? Look.INK : Look.GREY;
    Look look = Look.plain(Look.Form.LINE, colour, BOUND_DASHES[place % BOUND_DASHES.length]);
    return Series.of(new Key(name, look), data);
  }

  /** A pipeline's namesakes share its look, and one entry of the legend serves them all. */
  Series reference(String name, List<Datum> data, Set<String> drawn) {
    Key own = palette.key(name, Look.Form.HOLLOW);
    if (palette.isPipeline(name) && drawn.contains(name)) {
      return new Series(own.look(), data, List.of(palette.key(name, Look.Form.CURVE), REFERENCE));
    }
    return Series.of(new Key(name + " (reference)", own.look()), data);
  }

  /** Returns a thin line through a reference's markers, which is hidden along with them. */
  static Series thread(Series reference) {
    List<Datum> data =
        reference.data().stream()
            .map(d -> Datum.at(d.x().estimate(), d.y().estimate(), ""))
            .toList();
    return new Series(reference.look().as(Look.Form.FAINT), data, reference.keys());
  }
}
