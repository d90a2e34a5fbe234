package org.binsense.report.draw;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.text.Markup;
import org.binsense.report.text.Numbers;

/** Draws as SVG: a whole figure for a file, or its parts for the page. */
public final class SvgCanvas implements Canvas {
  private static final String FONTS = "Helvetica, Arial, 'Liberation Sans', sans-serif";

  private final Markup out;

  /** Each entry's index in the page's legend. Empty for a file, which is not interactive. */
  private final Map<LegendEntry, Integer> legendIndexes = new HashMap<>();

  private SvgCanvas(Markup out) {
    this.out = out;
  }

  /** Returns a file that holds the whole figure, and a comment. */
  public static String file(Figure figure, String comment) {
    var out = new Markup().raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- ");
    out.text(comment.replace("--", "- -")).raw(" -->\n");
    var layout = new FigureLayout(new SvgCanvas(out), figure);
    String width = number(layout.width());
    String height = number(layout.height());
    out.open("svg", "xmlns", "http://www.w3.org/2000/svg", "width", width, "height", height);
    out.with("viewBox", "0 0 " + width + " " + height).with("font-family", FONTS);
    out.with("fill", colour(SeriesStyle.INK)).with("stroke-linejoin", "round");
    out.element("title", figure.title()).element("desc", figure.caption());
    layout.paint();
    return out.close().raw("\n").toString();
  }

  /** Adds one panel to a page, with its series tied to their places in the legend. */
  public static void panel(Markup page, Figure figure, Panel panel) {
    String box = "0 0 " + number(PanelPainter.WIDTH) + " " + number(PanelPainter.HEIGHT);
    page.open("svg", "class", "panel", "viewBox", box, "role", "img");
    page.with("aria-label", figure.title() + " " + panel.title()).with("font-family", FONTS);
    var canvas = new SvgCanvas(page);
    figure.legend().forEach(entry -> canvas.legendIndexes.put(entry, canvas.legendIndexes.size()));
    new PanelPainter(canvas, panel, new Xy(0, 0)).paint();
    page.close();
  }

  /** Adds a legend's sample of a style to a page. */
  public static void swatch(Markup page, SeriesStyle style) {
    page.open(
        "svg", "width", number(MarkerPainter.SWATCH_WIDTH), "height", "20", "aria-hidden", "true");
    MarkerPainter.swatch(new SvgCanvas(page), style, new Xy(MarkerPainter.SWATCH_WIDTH / 2, 10));
    page.close();
  }

  @Override
  public void path(List<Xy> corners, boolean closed, Paint paint) {
    var path = new StringBuilder();
    for (Xy corner : corners) {
      Numbers.appendCoordinate(path.append(path.isEmpty() ? 'M' : 'L'), corner.x());
      Numbers.appendCoordinate(path.append(' '), corner.y());
    }
    shape("path", paint, "d", path.append(closed ? "Z" : "").toString());
  }

  @Override
  public void circle(Xy centre, double radius, Paint paint) {
    shape("circle", paint, "cx", number(centre.x()), "cy", number(centre.y()), "r", number(radius));
  }

  private void shape(String tag, Paint paint, String... geometry) {
    out.open(tag, geometry).with("fill", paint.fills() ? colour(paint.colour()) : "none");
    if (!paint.fills()) {
      out.with("stroke", colour(paint.colour())).with("stroke-width", number(paint.width()));
    }
    if (paint.dash() != SeriesStyle.Dash.SOLID) {
      out.with("stroke-dasharray", paint.dash().lengths);
    }
    if (paint.opacity() < 1) {
      out.with(paint.fills() ? "fill-opacity" : "stroke-opacity", number(paint.opacity()));
    }
    out.closeEmpty();
  }

  @Override
  public void text(Xy place, String text, double size, Anchor anchor) {
    String x = number(place.x());
    String y = number(place.y());
    String side = anchor == Anchor.START ? "start" : anchor == Anchor.END ? "end" : "middle";
    out.open("text", "x", x, "y", y, "font-size", number(size), "text-anchor", side);
    if (anchor == Anchor.UPWARDS) {
      out.with("transform", "rotate(-90 " + x + " " + y + ")");
    }
    out.text(text).close().raw("\n");
  }

  @Override
  public void group(Series series, Runnable drawing) {
    out.open("g");
    if (!legendIndexes.isEmpty()) {
      var keys =
          series.legendEntries().stream().map(entry -> String.valueOf(legendIndexes.get(entry)));
      out.with("data-keys", String.join(" ", keys.toList()));
    }
    drawing.run();
    out.close();
  }

  @Override
  public void tooltip(Xy place, String text) {
    if (!legendIndexes.isEmpty()) {
      out.empty("circle", "cx", number(place.x()), "cy", number(place.y()), "data-note", text);
    }
  }

  private static String colour(int colour) {
    return "#".concat(SeriesStyle.hex(colour));
  }

  private static String number(double value) {
    return Numbers.appendCoordinate(new StringBuilder(), value).toString();
  }
}
