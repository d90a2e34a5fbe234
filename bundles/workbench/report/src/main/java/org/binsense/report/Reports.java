package org.binsense.report;

import java.nio.file.Path;
import java.util.List;
import org.binsense.report.files.Folders;
import org.binsense.report.files.ReportFiles;
import org.binsense.report.study.Effort;
import org.binsense.report.study.Studies;
import org.binsense.report.study.Study;
import org.binsense.report.study.StudyReader;
import org.binsense.report.table.Changes;
import org.binsense.report.table.Summary;
import org.binsense.store.Row;
import org.binsense.store.StoreReader;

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
   * @throws StoreException if a file cannot be written; no file is left half written
   */
  public static void write(Path folder) {
    ReportFiles.write(StudyReader.read(folder, Effort.FULL), folder);
  }

  /**
   * Writes one report of several runs. Only pipelines of the same run are compared in pairs.
   *
   * @throws BadInputException if the runs measure different things, or another run owns {@code out}
   */
  public static void write(List<Path> folders, Path out) {
    List<Path> distinct = Folders.distinct(folders);
    Folders.checkOutput(distinct, out);
    List<Study> studies =
        distinct.stream().map(folder -> StudyReader.read(folder, Effort.FULL)).toList();
    ReportFiles.write(Studies.join(studies), out);
  }

  /** Does as {@link #write(Path)} in a time that does not grow with the number of trials. */
  public static void writeQuickly(Path folder) {
    ReportFiles.write(StudyReader.read(folder, Effort.QUICK), folder);
  }

  /** Returns the results as lines for a terminal, in a time that does not grow with the trials. */
  public static String summary(Path folder) {
    return Summary.of(StudyReader.readWithoutDetails(folder));
  }

  /**
   * Returns lines for a terminal that set each changed row beside its earlier self.
   *
   * @param before earlier rows of this store, whose trials met the same signals as the present ones
   */
  public static String beside(List<Row> before, Path folder) {
    try (StoreReader store = StoreReader.open(folder)) {
      return Changes.of(before, store);
    }
  }
}
