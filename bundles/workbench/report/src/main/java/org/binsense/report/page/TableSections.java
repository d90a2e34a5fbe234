package org.binsense.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
final class TableSections {
  /** A browser lays out this many rows at once without a pause. */
  private static final int MAX_ROWS = 2000;

  private final ReportData study;
  private final Markup html;

  TableSections(ReportData study, Markup html) {
    this.study = study;
    this.html = html;
  }

  void write() {
    if (!study.thresholds().isEmpty()) {
      begin("thresholds", "Thresholds", Tables.thresholdsTitle(study) + ".", "thresholds.csv");
      HtmlTable.write(html, Tables.thresholds(study), MAX_ROWS);
      html.close();
    }
    if (!study.rows().isEmpty() && !study.setup().losses().isEmpty()) {
      losses();
    }
    if (!study.comparisons().isEmpty()) {
      comparisons();
    }
    if (!study.rows().isEmpty()) {
      results();
    }
    if (!study.worst().isEmpty()) {
      worstTrials();
    }
  }

  private void begin(String id, String title, String introduction, String file) {
    html.open("section", "id", id).element("h2", title);
    html.open("p", "class", "quiet").text(introduction + " ");
    html.element("a", file, "href", file).close();
  }

  private void losses() {
    String metric = study.setup().metric().label();
    begin(
        "losses",
        "Losses",
        "The causes add up to " + metric + ". Their counts are in",
        "results.csv");
    HtmlTable.write(html, Tables.losses(study), MAX_ROWS);
    html.close();
  }

  private void comparisons() {
    begin(
        "comparisons",
        "Comparisons",
        "Pipelines meet the same signals, so their difference is measured trial by trial. "
            + PipelineComparison.CAVEAT,
        "comparisons.csv");
    List<PipelineComparison> contests = PipelineComparison.ranked(study.comparisons());
    for (PipelineComparison contest : contests) {
      if (contests.size() == 1) {
        html.open("details", "open", "");
      } else {
        html.open("details");
      }
      html.element("summary", contest.words());
      html.element(
          "p",
          String.join(
              " ",
              study.setup().metric().label(),
              "of",
              contest.first(),
              "minus that of",
              contest.second()),
          "class",
          "quiet");
      Table<Comparison> table =
          new Table<>(contest.comparisons())
              .point(study.setup(), Comparison::point)
              .count("trials", Comparison::trials)
              .interval("difference", Comparison::difference)
              .text("verdict", each -> each.words(each.first(), each.second()));
      HtmlTable.write(html, table, Math.max(10, MAX_ROWS / contests.size()));
      html.close();
    }
    html.close();
  }

  private void results() {
    begin("results", "Results", "Frame errors count the trials with any error.", "results.csv");
    Table<PointResult> table =
        Tables.results(study).count("frame errors", PointResult::frameErrors);
    Set<String> measures = new LinkedHashSet<>();
    study.rows().forEach(row -> measures.addAll(row.measures().keySet()));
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
    for (WorstTrial each : study.worst()) {
      groups.computeIfAbsent(each.row().pipeline(), k -> new ArrayList<>()).add(each);
    }
    groups.forEach(
        (pipeline, trials) -> {
          html.open("details").element("summary", pipeline + ": " + words(trials.get(0)));
          for (WorstTrial each : trials) {
            html.element("p", "Trial " + each.trial() + ": " + words(each));
            html.element("pre", each.command(), "class", "command");
          }
          html.close();
        });
    html.close();
  }

  private static String words(WorstTrial trial) {
    return Numbers.count(trial.errors(), "error")
        + " at "
        + Texts.of(trial.row().point())
        + ", where the mean is "
        + Numbers.rounded(trial.mean(), 3);
  }
}
