package org.binsense.report.page;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.binsense.common.MessageFormats;
import org.binsense.report.model.Comparison;
import org.binsense.report.model.Groups;
import org.binsense.report.model.PipelineComparison;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.WorstTrial;
import org.binsense.report.table.Table;
import org.binsense.report.table.Tables;
import org.binsense.report.text.Markup;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.store.PointResult;

/** The page's thresholds, comparisons, results and worst trials. */
record TableSections(ReportData report, Markup html) {
  /** A browser lays out this many rows at once without a pause. */
  private static final int MAX_ROWS = 2000;

  void write() {
    if (!report.thresholds().isEmpty()) {
      begin("Thresholds", Tables.thresholdsTitle(report) + ".", "thresholds.csv");
      end(Tables.thresholds(report));
    }
    if (!report.rows().isEmpty() && !report.metadata().layout().losses().isEmpty()) {
      String metric = report.metadata().metric().label();
      begin("Losses", "The causes add up to " + metric + ". Their counts are in", "results.csv");
      end(Tables.losses(report));
    }
    if (!report.comparisons().isEmpty()) {
      comparisons();
    }
    if (!report.rows().isEmpty()) {
      results();
    }
    if (!report.worst().isEmpty()) {
      worstTrials();
    }
  }

  private void begin(String title, String introduction, String file) {
    html.open("section", "id", title.toLowerCase(Locale.ROOT)).element("h2", title);
    html.open("p", "class", "quiet").text(introduction + " ");
    html.element("a", file, "href", file).close();
  }

  private void end(Table<?> table) {
    HtmlTable.write(html, table, MAX_ROWS);
    html.close();
  }

  private void comparisons() {
    String method =
        "Pipelines meet the same signals, so their difference is measured trial by trial. ";
    begin("Comparisons", method + PipelineComparison.CAVEAT, "comparisons.csv");
    List<PipelineComparison> pairs = PipelineComparison.ranked(report.comparisons());
    for (PipelineComparison pair : pairs) {
      html.open("details");
      if (pairs.size() == 1) {
        html.with("open", "");
      }
      String metric = report.metadata().metric().label();
      String difference = metric + " of " + pair.first() + " minus that of " + pair.second();
      html.element("summary", pair.describe()).element("p", difference, "class", "quiet");
      Table<Comparison> table =
          new Table<>(pair.comparisons())
              .point(report.metadata(), Comparison::point)
              .count("trials", Comparison::trials)
              .interval("difference", Comparison::difference)
              .text("verdict", each -> each.describe(each.first(), each.second()));
      HtmlTable.write(html, table, Math.max(10, MAX_ROWS / pairs.size()));
      html.close();
    }
    html.close();
  }

  private void results() {
    begin("Results", "Frame errors count the trials with any error.", "results.csv");
    Table<PointResult> table =
        Tables.results(report).count("frame errors", PointResult::frameErrors);
    for (String measure : report.measures()) {
      table.optional(
          measure.replace('_', ' '),
          row -> Optional.ofNullable(row.measures().get(measure)),
          sum -> Numbers.rounded(sum, sum == Math.rint(sum) ? 17 : 5));
    }
    end(table);
  }

  private void worstTrials() {
    html.open("section", "id", "worst").element("h2", "Worst trials");
    String introduction =
        "Each pipeline's trials with the most errors above the mean of their point, and the"
            + " commands that replay them.";
    html.element("p", introduction, "class", "quiet");
    for (List<WorstTrial> trials :
        Groups.of(report.worst(), each -> each.row().pipeline()).values()) {
      WorstTrial worst = trials.get(0);
      html.open("details").element("summary", worst.row().pipeline() + ": " + describe(worst));
      for (WorstTrial each : trials) {
        html.element("p", "Trial " + each.trial() + ": " + describe(each));
        html.element("pre", each.command(), "class", "command");
      }
      html.close();
    }
    html.close();
  }

  private static String describe(WorstTrial trial) {
    String errors = MessageFormats.count(trial.errors(), "error");
    String mean = Numbers.rounded(trial.mean(), 3);
    return errors + " at " + Texts.of(trial.row().point()) + ", where the mean is " + mean;
  }
}
