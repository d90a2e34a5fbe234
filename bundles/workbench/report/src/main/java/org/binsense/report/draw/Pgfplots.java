package org.binsense.report.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.text.Numbers;
import org.binsense.stats.Interval;

/** Writes a figure as a TikZ picture that holds the data, to be input and restyled in a paper. */
public final class Pgfplots {
  private final Figure figure;
  private final StringBuilder out = new StringBuilder();

  private Pgfplots(Figure figure) {
    this.figure = figure;
  }

  /** Returns a file that holds the whole figure, and a comment. */
  public static String file(Figure figure, String comment) {
    return new Pgfplots(figure).picture(comment);
  }

  private String picture(String comment) {
    line("% ", comment);
    line("% Preamble: \\usepackage{pgfplots} \\pgfplotsset{compat=1.16}");
    line("%           \\usepgfplotslibrary{groupplots}");
    line("\\begin{tikzpicture}[font=\\footnotesize]");
    line(Latex.UNICODE_MACRO);
    figure.panels().stream()
        .flatMap(panel -> panel.series().stream())
        .flatMap(Pgfplots::styles)
        .map(style -> SeriesStyle.hex(style.colour()))
        .distinct()
        .forEach(hex -> line("\\definecolor{c", hex, "}{HTML}{", hex, "}"));
    line("\\pgfdeclareplotmark{upper limit}{\\pgfpathmoveto{\\pgfpointorigin}");
    line("  \\pgfpathlineto{\\pgfpoint{0pt}{-8pt}}\\pgfpathmoveto{\\pgfpoint{-2pt}{-5pt}}");
    line("  \\pgfpathlineto{\\pgfpoint{0pt}{-8pt}}\\pgfpathlineto{\\pgfpoint{2pt}{-5pt}}");
    line("  \\pgfusepathqstroke}");
    int columns = Math.min(2, figure.panels().size());
    int rows = (figure.panels().size() + columns - 1) / columns;
    line("\\begin{groupplot}[");
    String grid = columns + " by " + rows;
    line("  group style={group size=", grid, ", horizontal sep=16mm, vertical sep=18mm},");
    line("  scale only axis, width=", columns == 1 ? "0.8\\linewidth" : "0.5\\linewidth-16mm", ",");
    line("  height=", columns == 1 ? "0.55" : "0.33", "\\linewidth,");
    line("  max space between ticks=", columns == 1 ? "35," : "25,");
    line("  legend style={/tikz/every even column/.append style={column sep=1em}},");
    line("  grid=both, major grid style={black!15}, minor grid style={black!5},");
    String legendColumns = "legend columns=" + legendColumns();
    line("  title style={yshift=-1ex}, legend cell align=left, ", legendColumns, ",");
    line(
        "  legend style={at={(0,1)}, yshift=7mm, anchor=south west, draw=none, font=\\scriptsize}]");
    for (int i = 0; i < figure.panels().size(); i++) {
      panel(figure.panels().get(i));
      for (LegendEntry entry : i == 0 ? figure.legend() : List.<LegendEntry>of()) {
        boolean limit = entry.style().form() == SeriesStyle.Form.LIMIT;
        line("\\addlegendimage{", limit ? arrow(entry.style()) : options(entry.style()), "}");
        line("\\addlegendentry{", Latex.of(entry.label()), "}");
      }
    }
    line("\\end{groupplot}");
    line("\\end{tikzpicture}");
    return out.toString();
  }

  private static Stream<SeriesStyle> styles(Series series) {
    return Stream.concat(
        Stream.of(series.style()), series.legendEntries().stream().map(LegendEntry::style));
  }

  /** A line of a usual page holds about 75 letters, and a legend's sample takes the room of 8. */
  private int legendColumns() {
    int longest =
        figure.legend().stream().mapToInt(entry -> entry.label().length()).max().orElse(0);
    return Math.max(1, 75 / (longest + 8));
  }

  private void panel(Panel panel) {
    line("\\nextgroupplot[title={", Latex.of(panel.title()), "},");
    line("  ", axis("x", panel.x()), ",");
    line("  ", axis("y", panel.y()), "]");
    double opacity = panel.bandOpacity();
    panel.series().forEach(series -> band(series, opacity));
    panel.series().forEach(this::plot);
    if (panel.series().isEmpty()) {
      // An axis with no plot ignores its limits.
      String corner = pair(panel.x().min(), panel.y().min());
      line("\\addplot[forget plot, draw=none] coordinates {", corner, "};");
    }
  }

  private static String axis(String name, Axis axis) {
    List<String> options = new ArrayList<>();
    options.add("label={" + Latex.of(axis.label()) + "}");
    options.add(axis.log() ? "mode=log" : "mode=linear");
    options.add("min=" + number(axis.min()));
    options.add("max=" + number(axis.max()));
    return name + String.join(", " + name, options);
  }

  private void band(Series series, double opacity) {
    String fill = "fill=c" + SeriesStyle.hex(series.style().colour()) + ", fill opacity=" + opacity;
    coordinates("draw=none, " + fill, series.band(), " -- cycle");
  }

  private void plot(Series series) {
    SeriesStyle style = series.style();
    line("% ", Latex.of(series.legendEntries().get(0).label()));
    List<DataPoint> marked = series.marked();
    String options = options(style);
    if (style.form() == SeriesStyle.Form.LIMIT) {
      coordinates(arrow(style), marked, "");
    } else if (marked.size() < series.data().size()) {
      coordinates(options + ", mark=none", series.data(), "");
      options += ", only marks";
    }
    if (!style.form().hasMarkers() || marked.stream().noneMatch(DataPoint::hasErrorBars)) {
      coordinates(options, marked, "");
      return;
    }
    boolean level = style.form() == SeriesStyle.Form.SPAN;
    String bars = level ? "x dir=both, x explicit, error mark=none" : "y dir=both, y explicit";
    line("\\addplot[forget plot, ", options, ",");
    line("  error bars/.cd, error bar style={solid, thin}, ", bars, "] coordinates {");
    for (DataPoint dataPoint : marked) {
      Interval x = dataPoint.x();
      Interval y = dataPoint.y();
      String above = pair(x.high() - x.estimate(), y.high() - y.estimate());
      String below = pair(x.estimate() - x.low(), y.estimate() - y.low());
      line("  ", pair(x.estimate(), y.estimate()), " += ", above, " -= ", below);
    }
    line("};");
  }

  private void coordinates(String options, List<DataPoint> data, String closing) {
    if (data.isEmpty()) {
      return;
    }
    line("\\addplot[forget plot, ", options, "] coordinates {");
    data.forEach(dataPoint -> line("  ", pair(dataPoint.x().estimate(), dataPoint.y().estimate())));
    line("}", closing, ";");
  }

  private static String arrow(SeriesStyle style) {
    return "color=c" + SeriesStyle.hex(style.colour()) + ", only marks, mark=upper limit";
  }

  private static String options(SeriesStyle style) {
    String dash = style.dash().name().toLowerCase(Locale.ROOT).replace("_", "");
    String form =
        switch (style.form()) {
          case CURVE -> "thick, " + dash + ", " + mark(style.marker(), true, 1.3);
          case DOTS -> "only marks, " + mark(style.marker(), true, 2);
          case LIMIT -> "only marks, " + mark(style.marker(), true, 1.3);
          case HOLLOW -> "only marks, " + mark(style.marker(), false, 2.6);
          case LINE -> "semithick, " + dash + ", mark=none";
          case FAINT -> "opacity=0.5, mark=none";
          case SPAN -> "only marks, thick, mark=|, mark size=3.5pt";
        };
    return "color=c" + SeriesStyle.hex(style.colour()) + ", " + form;
  }

  private static String mark(SeriesStyle.Marker marker, boolean filled, double radius) {
    String shape =
        switch (marker) {
          case CIRCLE -> filled ? "" : "o";
          case SQUARE -> "square";
          case DIAMOND -> "diamond";
          case PENTAGON -> "pentagon";
          case TRIANGLE, TRIANGLE_DOWN, TRIANGLE_LEFT, TRIANGLE_RIGHT -> "triangle";
        };
    // TikZ measures a square from its centre to a side, and has it upright already.
    boolean square = marker == SeriesStyle.Marker.SQUARE;
    var mark = new StringBuilder("mark=").append(shape).append(filled ? "*" : "");
    Numbers.appendCoordinate(
        mark.append(", mark size="), radius * (square ? 0.9 : marker.radiusFactor));
    mark.append("pt, mark options={solid, rotate=").append(square ? 0 : marker.rotation);
    return mark.append('}').toString();
  }

  private static String pair(double x, double y) {
    return String.join("", "(", number(x), ",", number(y), ")");
  }

  private static String number(double value) {
    return Numbers.rounded(value, 7);
  }

  private void line(String... parts) {
    out.append(String.join("", parts)).append('\n');
  }
}
