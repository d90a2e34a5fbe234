package org.binsense.report;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.binsense.api.BadInputException;
import org.binsense.report.chart.Figure;
import org.binsense.report.draw.PdfCanvas;
import org.binsense.report.draw.Pgfplots;
import org.binsense.report.draw.SvgCanvas;
import org.binsense.report.figure.Figures;
import org.binsense.report.model.ReadBudget;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.ReportDataMerger;
import org.binsense.report.model.ReportDataReader;
import org.binsense.report.page.Page;
import org.binsense.report.table.CsvFiles;
import org.binsense.report.table.Summary;
import org.binsense.report.table.WatchDiffTable;
import org.binsense.store.PointResult;
import org.binsense.store.StoreReader;
import org.binsense.store.folder.RunFolders;

/**
 * Makes everything that a user reads from a run's store. Each method works while the run is going,
 * and throws {@link BadInputException} if a folder has no store that can be read. An interrupt ends
 * the reading of trials with a {@link java.util.concurrent.CancellationException}.
 */
public final class Reports {
  private Reports() {}

  /**
   * Writes the tables, the page and the plots into the run's folder.
   *
   * @throws UncheckedIOException if a file cannot be written; no file is left half written
   */
  public static void write(Path folder) {
    writeFiles(ReportDataReader.read(folder, ReadBudget.FULL), folder);
  }

  /**
   * Writes one report of several runs. Only pipelines of the same run are compared in pairs.
   *
   * @throws BadInputException if the runs measure different things, or another run owns {@code out}
   */
  public static void write(List<Path> folders, Path out) {
    if (folders.isEmpty()) {
      throw new BadInputException("Name at least one folder that 'binsense run' wrote to.");
    }
    if (Files.exists(out) && !Files.isDirectory(out)) {
      throw new BadInputException(out + " is a file. Name a folder with --out.");
    }
    List<Path> distinct = RunFolders.distinct(folders);
    boolean own = distinct.size() == 1 && RunFolders.isSame(distinct.get(0), out);
    if (!own && StoreReader.exists(out)) {
      throw new BadInputException(
          out + " holds a run, whose own results would be replaced. Choose another with --out.");
    }
    List<ReportData> reports =
        distinct.stream().map(folder -> ReportDataReader.read(folder, ReadBudget.FULL)).toList();
    writeFiles(ReportDataMerger.join(reports), out);
  }

  /** Does as {@link #write(Path)} in a time that does not grow with the number of trials. */
  public static void writeQuickly(Path folder) {
    writeFiles(ReportDataReader.read(folder, ReadBudget.QUICK), folder);
  }

  /** Returns the results as lines for a terminal, in a time that does not grow with the trials. */
  public static String summary(Path folder) {
    return Summary.of(ReportDataReader.readWithoutDetails(folder));
  }

  /**
   * Returns lines for a terminal that set each changed row beside its earlier self.
   *
   * @param before earlier rows of this store, whose trials met the same signals as the present ones
   */
  public static String beside(List<PointResult> before, Path folder) {
    try (StoreReader store = StoreReader.open(folder)) {
      return WatchDiffTable.of(before, store);
    }
  }

  /** Writes the files that matter most first, in case the disk fills or the process is killed. */
  private static void writeFiles(ReportData report, Path folder) {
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
