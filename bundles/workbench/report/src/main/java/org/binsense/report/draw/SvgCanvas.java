package org.binsense.report.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
  private final Map<LegendEntry, Integer> switches = new HashMap<>();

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
    out.open(
        "svg",
        "xmlns",
        "http://www.w3.org/2000/svg",
        "width",
        width,
        "height",
        height,
        "viewBox",
        "0 0 " + width + " " + height,
        "font-family",
        FONTS,
        "fill",
        colour(SeriesStyle.INK),
        "stroke-linejoin",
        "round");
    out.element("title", figure.title()).element("desc", figure.caption());
    layout.paint();
    return out.close().raw("\n").toString();
  }

  /** Adds one panel to a page, with its series tied to their places in the legend. */
  public static void panel(Markup page, Figure figure, Panel panel) {
    page.open(
        "svg",
        "class",
        "panel",
        "viewBox",
        "0 0 " + number(PanelPainter.WIDTH) + " " + number(PanelPainter.HEIGHT),
        "role",
        "img",
        "aria-label",
        figure.title() + " " + panel.title(),
        "font-family",
        FONTS);
    var canvas = new SvgCanvas(page);
    figure.legend().forEach(entry -> canvas.switches.put(entry, canvas.switches.size()));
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
    List<String> attributes = new ArrayList<>(Arrays.asList(geometry));
    Collections.addAll(attributes, "fill", paint.fills() ? colour(paint.colour()) : "none");
    if (!paint.fills()) {
      Collections.addAll(attributes, "stroke", colour(paint.colour()));
      Collections.addAll(attributes, "stroke-width", number(paint.width()));
    }
    if (paint.dash() != SeriesStyle.Dash.SOLID) {
      Collections.addAll(attributes, "stroke-dasharray", paint.dash().lengths);
    }
    if (paint.opacity() < 1) {
      String name = paint.fills() ? "fill-opacity" : "stroke-opacity";
      Collections.addAll(attributes, name, number(paint.opacity()));
    }
    out.empty(tag, attributes.toArray(new String[0]));
  }

  @Override
  public void text(Xy place, String text, double size, Anchor anchor) {
    String x = number(place.x());
    String y = number(place.y());
    String side = anchor == Anchor.START ? "start" : anchor == Anchor.END ? "end" : "middle";
    List<String> attributes = new ArrayList<>();
    Collections.addAll(attributes, "x", x, "y", y, "font-size", number(size), "text-anchor", side);
    if (anchor == Anchor.UPWARDS) {
      Collections.addAll(attributes, "transform", String.join(" ", "rotate(-90", x, y).concat(")"));
    }
    out.element("text", text, attributes.toArray(new String[0])).raw("\n");
  }

  @Override
  public void group(Series series, Runnable drawing) {
    if (switches.isEmpty()) {
      out.open("g");
    } else {
      List<String> keys = new ArrayList<>();
      series.legendEntries().forEach(entry -> keys.add(String.valueOf(switches.get(entry))));
      out.open("g", "data-keys", String.join(" ", keys));
    }
    drawing.run();
    out.close();
  }

  @Override
  public void tooltip(Xy place, String text) {
    if (!switches.isEmpty()) {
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
