package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.List;
import org.binsense.report.chart.Figure;
import org.binsense.report.model.ReportData;

/** Chooses a report's figures. */
public final class Figures {
  private Figures() {}

  /** Returns them in the page's order; none if no trial has finished. */
  public static List<Figure> of(ReportData report) {
    if (report.rows().isEmpty()) {
      return List.of();
    }
    FigureContext context = FigureContext.of(report);
    var overlays = new OverlaySeries(report.overlays(), context.palette());
    List<Figure> figures = new ArrayList<>();
    TraceFigure.of(context).ifPresent(figures::add);
    figures.addAll(RatioFigures.of(context));
    figures.add(new CurveFigure(context, overlays).figure());
    ThresholdFigure.of(context, overlays).ifPresent(figures::add);
    new LossFigure(context, report.metadata().layout().losses()).figure().ifPresent(figures::add);
    new TimeFigure(context).figure().ifPresent(figures::add);
    return figures;
  }
}
