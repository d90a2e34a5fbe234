package org.binsense.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.binsense.common.MessageFormats;
import org.binsense.report.model.Comparison;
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
      begin("thresholds", "Thresholds", Tables.thresholdsTitle(report) + ".", "thresholds.csv");
      HtmlTable.write(html, Tables.thresholds(report), MAX_ROWS);
      html.close();
    }
    if (!report.rows().isEmpty() && !report.metadata().layout().losses().isEmpty()) {
      losses();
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

  private void begin(String id, String title, String introduction, String file) {
    html.open("section", "id", id).element("h2", title);
    html.open("p", "class", "quiet").text(introduction + " ");
    html.element("a", file, "href", file).close();
  }

  private void losses() {
    String metric = report.metadata().metric().label();
    begin(
        "losses",
        "Losses",
        "The causes add up to " + metric + ". Their counts are in",
        "results.csv");
    HtmlTable.write(html, Tables.losses(report), MAX_ROWS);
    html.close();
  }

  private void comparisons() {
    begin(
        "comparisons",
        "Comparisons",
        "Pipelines meet the same signals, so their difference is measured trial by trial. "
            + PipelineComparison.CAVEAT,
        "comparisons.csv");
    List<PipelineComparison> pairs = PipelineComparison.ranked(report.comparisons());
    for (PipelineComparison pair : pairs) {
      if (pairs.size() == 1) {
        html.open("details", "open", "");
      } else {
        html.open("details");
      }
      html.element("summary", pair.describe());
      html.element(
          "p",
          String.join(
              " ",
              report.metadata().metric().label(),
              "of",
              pair.first(),
              "minus that of",
              pair.second()),
          "class",
          "quiet");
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
    begin("results", "Results", "Frame errors count the trials with any error.", "results.csv");
    Table<PointResult> table =
        Tables.results(report).count("frame errors", PointResult::frameErrors);
    Set<String> measures = new LinkedHashSet<>();
    report.rows().forEach(row -> measures.addAll(row.measures().keySet()));
    for (String measure : measures) {
      table.number(
          measure.replace('_', ' '),
          row -> {
            Double sum = row.measures().get(measure);
            return sum == null ? "" : Numbers.rounded(sum, sum == Math.rint(sum) ? 17 : 5);
          });
    }
    HtmlTable.write(html, table, MAX_ROWS);
    html.close();
  }

  private void worstTrials() {
    html.open("section", "id", "worst").element("h2", "Worst trials");
    html.element(
        "p",
        "Each pipeline's trials with the most errors above the mean of their point, and the"
            + " commands that replay them.",
        "class",
        "quiet");
    Map<String, List<WorstTrial>> groups = new LinkedHashMap<>();
    for (WorstTrial each : report.worst()) {
      groups.computeIfAbsent(each.row().pipeline(), k -> new ArrayList<>()).add(each);
    }
    groups.forEach(
        (pipeline, trials) -> {
          html.open("details").element("summary", pipeline + ": " + describe(trials.get(0)));
          for (WorstTrial each : trials) {
            html.element("p", "Trial " + each.trial() + ": " + describe(each));
            html.element("pre", each.command(), "class", "command");
          }
          html.close();
        });
    html.close();
  }

  private static String describe(WorstTrial trial) {
    return MessageFormats.count(trial.errors(), "error")
        + " at "
        + Texts.of(trial.row().point())
        + ", where the mean is "
        + Numbers.rounded(trial.mean(), 3);
  }
}
