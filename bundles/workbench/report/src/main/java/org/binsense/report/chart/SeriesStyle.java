package org.binsense.report.chart;

import java.util.Locale;

/**
 * How a series is drawn.
 *
 * @param colour as 0xRRGGBB
 */
public record SeriesStyle(Form form, int colour, Marker marker, Dash dash) {
  public static final int INK = 0x222222;
  public static final int GREY = 0x707070;

  /** What a series is made of, in the legend's order. */
  public enum Form {
    /** A line with a band, markers and error bars. */
    CURVE,
    /** Markers with error bars. */
    DOTS,
    /** Hollow markers with error bars, wide enough to ring a dot that they agree with. */
    HOLLOW,
    /** A line alone. */
    LINE,
    /** A thin line in the background. */
    FAINT,
    /** Horizontal error bars with a tick at the estimate. */
    SPAN,
    /** Markers with an arrow that points down. */
    LIMIT;

    public boolean hasMarkers() {
      return this != LINE && this != FAINT;
    }
  }

  /** A regular polygon, or a circle, of about the same area as the others. */
  public enum Marker {
    CIRCLE(0, 0, 1),
    SQUARE(4, 45, 1.25),
    TRIANGLE(3, 0, 1.4),
    DIAMOND(4, 0, 1.3),
    TRIANGLE_DOWN(3, 180, 1.4),
    PENTAGON(5, 0, 1.15),
    TRIANGLE_LEFT(3, 90, 1.4),
    TRIANGLE_RIGHT(3, 270, 1.4);

    public final int corners;

    /** Degrees anticlockwise from having a corner at the top. */
    public final int rotation;

    /** The distance to a corner, as a multiple of the circle's radius. */
    public final double radiusFactor;

    Marker(int corners, int rotation, double radiusFactor) {
      this.corners = corners;
      this.rotation = rotation;
      this.radiusFactor = radiusFactor;
    }
  }

  /** The pattern of a line. */
  public enum Dash {
    SOLID(""),
    DASHED("6 3.5"),
    DASH_DOTTED("8 3 1.5 3"),
    DOTTED("1.5 3");

    /** The lengths of dashes and gaps, as both SVG and PDF write them. */
    public final String lengths;

    Dash(String lengths) {
      this.lengths = lengths;
    }
  }

  /** Returns the style of something that is no pipeline's. */
  public static SeriesStyle plain(Form form, int colour, Dash dash) {
    return new SeriesStyle(form, colour, Marker.CIRCLE, dash);
  }

  public SeriesStyle as(Form other) {
    return new SeriesStyle(other, colour, marker, dash);
  }

  /** Returns a colour as six hexadecimal digits. */
  public static String hex(int colour) {
    return Integer.toHexString(0x1000000 | colour).substring(1).toUpperCase(Locale.ROOT);
  }
}
