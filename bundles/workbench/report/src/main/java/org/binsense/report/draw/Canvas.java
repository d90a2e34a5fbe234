package org.binsense.report.draw;

import java.util.List;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.text.Texts;

/** A surface to draw on. The origin is at the top left, and a unit is a CSS pixel. */
interface Canvas {
  /** A place on the surface. */
  record Xy(double x, double y) {
    Xy plus(double right, double down) {
      return new Xy(x + right, y + down);
    }
  }

  /** How a shape is painted: its inside if the width is 0, or else its outline. */
  record Paint(int colour, double width, SeriesStyle.Dash dash, double opacity) {
    static Paint fill(int colour) {
      return stroke(colour, 0);
    }

    static Paint stroke(int colour, double width) {
      return new Paint(colour, width, SeriesStyle.Dash.SOLID, 1);
    }

    boolean fills() {
      return width == 0;
    }
  }

  /** Which part of a text lies at its place on the baseline. */
  enum Anchor {
    START,
    MIDDLE,
    END,
    /** The middle of a text that reads upwards. */
    UPWARDS
  }

  void path(List<Xy> corners, boolean closed, Paint paint);

  void circle(Xy centre, double radius, Paint paint);

  void text(Xy place, String text, double size, Anchor anchor);

  /** Returns the width that a text will have. */
  default double width(String text, double size) {
    return Helvetica.width(text) * size;
  }

  /** Draws a series, or a layer of it, so that a reader can hide it where the format allows. */
  default void group(Series series, Runnable drawing) {
    drawing.run();
  }

  /** Leaves a text to be shown on hover, where the format allows. */
  default void tooltip(Xy place, String text) {}

  default void line(Xy from, Xy to, Paint paint) {
    path(List.of(from, to), false, paint);
  }

  default void rectangle(double left, double top, double right, double bottom, Paint paint) {
    path(
        List.of(new Xy(left, top), new Xy(right, top), new Xy(right, bottom), new Xy(left, bottom)),
        true,
        paint);
  }

  /** Returns a text with its middle cut out if it is too wide: names often differ at the end. */
  default String fitted(String text, double size, double room) {
    String fitted = Texts.printable(text);
    int[] letters = fitted.codePoints().toArray();
    for (int kept = Math.min(letters.length / 2, 80);
        kept > 0 && width(fitted, size) > room;
        kept--) {
      fitted =
          new String(letters, 0, kept) + "…" + new String(letters, letters.length - kept, kept);
    }
    return fitted;
  }
}
