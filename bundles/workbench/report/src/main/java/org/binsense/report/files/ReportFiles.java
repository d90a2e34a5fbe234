package org.binsense.report.files;

import java.nio.file.Path;
import java.util.List;
import org.binsense.report.chart.Figure;
import org.binsense.report.draw.PdfCanvas;
import org.binsense.report.draw.Pgfplots;
import org.binsense.report.draw.SvgCanvas;
import org.binsense.report.figure.Figures;
import org.binsense.report.model.ReportData;
import org.binsense.report.page.Page;
import org.binsense.report.table.CsvFiles;

/** Writes every file of a report. */
public final class ReportFiles {
  private ReportFiles() {}

  /** Writes the files that matter most first, in case the disk fills or the process is killed. */
  public static void write(ReportData report, Path folder) {
    var out = new OutputFolder(folder);
    out.write("results.csv", CsvFiles.results(report));
    if (!report.targets().isEmpty()) {
      out.write("thresholds.csv", CsvFiles.thresholds(report));
    }
    if (report.runs().stream().anyMatch(run -> run.results().pipelines().size() > 1)) {
      out.write("comparisons.csv", CsvFiles.comparisons(report));
    }
    List<Figure> figures = Figures.of(report);
    out.write("report.html", Page.of(report, figures));
    for (Figure figure : figures) {
      String svg = figure.name() + ".svg";
      String pdf = figure.name() + ".pdf";
      String tex = figure.name() + ".tex";
      out.write(svg, SvgCanvas.file(figure, OutputFolder.signature(svg)));
      out.write(pdf, PdfCanvas.file(figure, OutputFolder.signature(pdf)));
      out.write(tex, Pgfplots.file(figure, OutputFolder.signature(tex)));
    }
    out.removeStale();
  }
}
