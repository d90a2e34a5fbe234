package org.binsense.report.table;

import java.util.List;
import org.binsense.common.MessageFormats;
import org.binsense.report.model.PipelineComparison;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.Warnings;

/** What a run prints when it ends. */
public final class Summary {
  private static final int VERDICTS = 5;

  private Summary() {}

  public static String of(ReportData report) {
    var terminal = new Terminal();
    if (report.rows().isEmpty()) {
      terminal.sentence("No trial has finished.");
    } else {
      terminal.table(Tables.results(report));
    }
    if (!report.thresholds().isEmpty()) {
      terminal.gap().sentence(Tables.thresholdsTitle(report) + ":");
      terminal.table(Tables.thresholds(report));
    }
    List<PipelineComparison> pairs = PipelineComparison.ranked(report.comparisons());
    if (!pairs.isEmpty()) {
      terminal.gap();
      terminal.sentence(
          "On the same signals (95% at each point, not adjusted for the number of comparisons):");
      pairs.stream().limit(VERDICTS).forEach(each -> terminal.sentence("  " + each.describe()));
      if (pairs.size() > VERDICTS) {
        terminal.sentence(
            "  The report has " + MessageFormats.count(pairs.size() - VERDICTS, "more pair") + ".");
      }
    }
    report.omissions().forEach(omission -> terminal.sentence("  " + omission));
    List<String> warnings = Warnings.of(report);
    if (!warnings.isEmpty()) {
      terminal.gap();
      warnings.forEach(warning -> terminal.sentence("Warning: " + warning));
    }
    return terminal.toString();
  }
}
