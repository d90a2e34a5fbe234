package org.binsense.report.table;

import java.util.List;
import org.binsense.report.model.PipelineComparison;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.Warnings;
import org.binsense.report.text.Numbers;

/** What a run prints when it ends. */
public final class Summary {
  private static final int VERDICTS = 5;

  private Summary() {}

  public static String of(ReportData study) {
    var terminal = new Terminal();
    if (study.rows().isEmpty()) {
      terminal.sentence("No trial has finished.");
    } else {
      terminal.table(Tables.results(study));
    }
    if (!study.thresholds().isEmpty()) {
      terminal.gap().sentence(Tables.thresholdsTitle(study) + ":").table(Tables.thresholds(study));
    }
    List<PipelineComparison> contests = PipelineComparison.ranked(study.comparisons());
    if (!contests.isEmpty()) {
      terminal
          .gap()
          .sentence(
              "On the same signals (95% at each point, not adjusted for the number of comparisons):");
      contests.stream().limit(VERDICTS).forEach(each -> terminal.sentence("  " + each.words()));
      if (contests.size() > VERDICTS) {
        terminal.sentence(
            "  The report has " + Numbers.count(contests.size() - VERDICTS, "more pair") + ".");
      }
    }
    study.omissions().forEach(omission -> terminal.sentence("  " + omission));
    List<String> warnings = Warnings.of(study);
    if (!warnings.isEmpty()) {
      terminal.gap();
      warnings.forEach(warning -> terminal.sentence("Warning: " + warning));
    }
    return terminal.toString();
  }
}
