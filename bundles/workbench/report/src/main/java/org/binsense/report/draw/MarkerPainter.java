package org.binsense.report.draw;

import java.util.ArrayList;
import java.util.List;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.chart.SeriesStyle.Form;
import org.binsense.report.draw.Canvas.Paint;
import org.binsense.report.draw.Canvas.Xy;

/** Draws markers, error bars and line samples, for both panels and legends. */
final class MarkerPainter {
  static final double SWATCH_WIDTH = 28;

  private static final double RADIUS = 3.1;
  private static final double CAP = 2.5;

  private MarkerPainter() {}

  static Paint line(SeriesStyle style) {
    return switch (style.form()) {
      case FAINT -> new Paint(style.colour(), 1, SeriesStyle.Dash.SOLID, 0.5);
      case CURVE -> new Paint(style.colour(), 1.7, style.dash(), 1);
      default -> new Paint(style.colour(), 1.3, style.dash(), 1);
    };
  }

  /** Draws an error bar between two places, with a cap across each end. */
  static void bar(Canvas canvas, SeriesStyle style, Xy from, Xy to) {
    boolean level = style.form() == Form.SPAN;
    double right = level ? 0 : CAP;
    double down = level ? CAP : 0;
    List<Xy> corners =
        new ArrayList<>(List.of(from.plus(-right, -down), from.plus(right, down), from));
    corners.addAll(List.of(to, to.plus(-right, -down), to.plus(right, down)));
    canvas.path(corners, false, Paint.stroke(style.colour(), level ? 1.4 : 0.9));
  }

  static void marker(Canvas canvas, SeriesStyle style, Xy at) {
    Paint fill = Paint.fill(style.colour());
    Paint stroke = Paint.stroke(style.colour(), 1.1);
    switch (style.form()) {
      case CURVE -> shape(canvas, style.marker(), at, RADIUS, fill);
      case DOTS -> shape(canvas, style.marker(), at, 1.4 * RADIUS, fill);
      case HOLLOW -> shape(canvas, style.marker(), at, 1.6 * RADIUS, stroke);
      case SPAN -> canvas.line(at.plus(0, -6), at.plus(0, 6), Paint.stroke(style.colour(), 1.8));
      case LIMIT -> {
        shape(canvas, style.marker(), at, RADIUS, fill);
        Xy tip = at.plus(0, 15);
        canvas.path(List.of(at, tip, tip.plus(-3, -4.5), tip, tip.plus(3, -4.5)), false, stroke);
      }
      case LINE, FAINT -> {}
    }
  }

  /** Draws a legend's sample of a style around a centre. */
  static void swatch(Canvas canvas, SeriesStyle style, Xy centre) {
    double half = SWATCH_WIDTH / 2 - 1;
    if (style.form() == Form.CURVE || !style.form().hasMarkers()) {
      canvas.line(centre.plus(-half, 0), centre.plus(half, 0), line(style));
    } else if (style.form() == Form.SPAN) {
      bar(canvas, style, centre.plus(-8, 0), centre.plus(8, 0));
    }
    marker(canvas, style, style.form() == Form.LIMIT ? centre.plus(0, -6) : centre);
  }

  private static void shape(
      Canvas canvas, SeriesStyle.Marker marker, Xy at, double radius, Paint paint) {
    if (marker.corners == 0) {
      canvas.circle(at, radius, paint);
      return;
    }
    List<Xy> corners = new ArrayList<>();
    for (int i = 0; i < marker.corners; i++) {
      double angle = Math.toRadians(marker.rotation + 360.0 * i / marker.corners);
      double reach = radius * marker.radiusFactor;
      corners.add(at.plus(-reach * Math.sin(angle), -reach * Math.cos(angle)));
    }
    canvas.path(corners, true, paint);
  }
}
