package org.binsense.report.draw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.text.Numbers;

/**
 * Draws a one-page PDF (ISO 32000-1). The PDF libraries for Java load AWT or search for fonts,
 * which a bare server lacks, and a plot needs only paths and text.
 */
public final class PdfCanvas implements Canvas {
  /** How far a Bézier curve's control points lie along a quarter circle's tangents. */
  private static final double KAPPA = 0.5523;

  private static final double POINTS_PER_PIXEL = 0.75;

  private final StringBuilder out = new StringBuilder();
  private final Set<Long> opacities = new TreeSet<>();

  private PdfCanvas() {}

  /** Returns a file that holds the whole figure, and a comment in ASCII. */
  public static byte[] file(Figure figure, String comment) {
    var canvas = new PdfCanvas();
    var layout = new FigureLayout(canvas, figure);
    double height = layout.height() * POINTS_PER_PIXEL;
    canvas.put("cm 1 j", POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, height);
    layout.paint();
    var page = new StringBuilder("<< /Type /Page /Parent 2 0 R /Contents 4 0 R /MediaBox [0 0 ");
    Numbers.appendCoordinate(page, layout.width() * POINTS_PER_PIXEL).append(' ');
    Numbers.appendCoordinate(page, height);
    page.append("] /Resources << /Font << /Text 5 0 R /Symbol 6 0 R >> /ExtGState <<");
    for (long percent : canvas.opacities) {
      page.append(" /Opacity").append(percent).append(" << /ca ").append(percent / 100.0);
      page.append(" /CA ").append(percent / 100.0).append(" >>");
    }
    return document(
        comment,
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        page.append(" >> >> >>").toString(),
        "<< /Length " + canvas.out.length() + " >>\nstream\n" + canvas.out + "\nendstream",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Symbol >>");
  }

  private static byte[] document(String comment, String... objects) {
    var file = new StringBuilder("%PDF-1.4\n%\342\343\317\323\n% ").append(comment).append('\n');
    var index = new StringBuilder("xref\n0 ").append(objects.length + 1);
    index.append("\n0000000000 65535 f \n");
    for (int i = 0; i < objects.length; i++) {
      String offset = Integer.toString(file.length());
      index.append("0".repeat(10 - offset.length())).append(offset).append(" 00000 n \n");
      file.append(i + 1).append(" 0 obj\n").append(objects[i]).append("\nendobj\n");
    }
    int start = file.length();
    file.append(index).append("trailer\n<< /Root 1 0 R /Size ").append(objects.length + 1);
    file.append(" >>\nstartxref\n").append(start).append("\n%%EOF\n");
    return file.toString().getBytes(ISO_8859_1);
  }

  @Override
  public void path(List<Xy> corners, boolean closed, Paint paint) {
    begin(paint);
    for (int i = 0; i < corners.size(); i++) {
      put(i == 0 ? "m" : "l", corners.get(i).x(), corners.get(i).y());
    }
    put(paint.fills() ? "f Q" : closed ? "s Q" : "S Q");
  }

  @Override
  public void circle(Xy centre, double radius, Paint paint) {
    begin(paint);
    put("cm", 1, 0, 0, 1, centre.x(), centre.y());
    double near = KAPPA * radius;
    put("m", radius, 0);
    put("c", radius, near, near, radius, 0, radius);
    put("c", -near, radius, -radius, near, -radius, 0);
    put("c", -radius, -near, -near, -radius, 0, -radius);
    put("c", near, -radius, radius, -near, radius, 0);
    put(paint.fills() ? "f Q" : "s Q");
  }

  @Override
  public void text(Xy place, String text, double size, Anchor anchor) {
    double back = anchor == Anchor.START ? 0 : width(text, size) / (anchor == Anchor.END ? 1 : 2);
    begin(Paint.fill(SeriesStyle.INK));
    put("BT");
    if (anchor == Anchor.UPWARDS) {
      put("Tm", 0, -1, -1, 0, place.x(), place.y() + back);
    } else {
      put("Tm", 1, 0, 0, -1, place.x() - back, place.y());
    }
    for (PdfText.FontRun run : PdfText.fontRuns(text)) {
      out.append(run.symbol() ? "/Symbol " : "/Text ");
      put("Tf", size);
      out.append('<').append(run.bytes()).append("> Tj\n");
    }
    put("ET Q");
  }

  @Override
  public double width(String text, double size) {
    return Helvetica.width(PdfText.encodable(text)) * size;
  }

  private void begin(Paint paint) {
    out.append("q ");
    int colour = paint.colour();
    put(
        paint.fills() ? "rg" : "RG",
        (colour >> 16) / 255.0,
        ((colour >> 8) & 0xff) / 255.0,
        (colour & 0xff) / 255.0);
    if (!paint.fills()) {
      out.append('[').append(paint.dash().lengths).append("] 0 d ");
      put("w", paint.width());
    }
    if (paint.opacity() < 1) {
      long percent = Math.round(100 * paint.opacity());
      opacities.add(percent);
      out.append("/Opacity").append(percent).append(" gs\n");
    }
  }

  private void put(String operator, double... operands) {
    for (double operand : operands) {
      Numbers.appendCoordinate(out, operand).append(' ');
    }
    out.append(operator).append('\n');
  }
}
