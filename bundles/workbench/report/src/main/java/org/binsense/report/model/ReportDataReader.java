package org.binsense.report.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.binsense.api.experiment.Trace;
import org.binsense.common.MessageFormats;
import org.binsense.store.PointResult;
import org.binsense.store.SeriesKey;
import org.binsense.store.StopReason;
import org.binsense.store.StoreReader;
import org.binsense.store.StoredResults;
import org.binsense.store.SweepPoint;
import org.binsense.store.Threshold;

/** Reads one folder's store. */
public final class ReportDataReader {
  /** With more pipelines than this, all pairs would be too many to read or to compute. */
  private static final int ALL_PAIRS_UP_TO = 10;

  private static final int WORST_OF_ROW = 3;
  private static final int WORST_OF_PIPELINE = 5;
  private static final int TRACED_POINTS = 6;

  private record Pair(PointResult first, PointResult second) {
    long trials() {
      return Math.min(first.trials(), second.trials());
    }
  }

  private final Path folder;
  private final StoreReader store;
  private final ReadBudget budget;
  private final ReportData report;

  private ReportDataReader(Path folder, StoreReader store, ReadBudget budget) {
    this.folder = folder.toAbsolutePath().normalize();
    this.store = store;
    this.budget = budget;
    this.report = ReportData.empty(store.results().metadata());
  }

  public static ReportData read(Path folder, ReadBudget budget) {
    try (StoreReader store = StoreReader.open(folder)) {
      return new ReportDataReader(folder, store, budget).read(true);
    }
  }

  /** Reads no worst trials and no traces, and fewer trials if the user has cancelled the run. */
  public static ReportData readWithoutDetails(Path folder) {
    try (StoreReader store = StoreReader.open(folder)) {
      boolean cancelled =
          store.results().rows().stream().anyMatch(row -> row.stopped() == StopReason.INTERRUPTED);
      ReadBudget budget = cancelled ? ReadBudget.QUICK : ReadBudget.BRIEF;
      return new ReportDataReader(folder, store, budget).read(false);
    }
  }

  private ReportData read(boolean withDetails) {
    StoredResults results = store.results();
    report.runs().add(new ReportData.Run(folder, results, matrices()));
    report.pipelines().addAll(results.pipelines());
    report.failures().putAll(results.failures());
    report.rows().addAll(results.sweepRows());
    report.overlays().addAll(results.overlays());
    for (String pipeline : results.pipelines()) {
      report.events().put(pipeline, results.metadata().layout().warnings());
    }
    for (double target : report.targets()) {
      for (Threshold each : results.thresholds()) {
        report.thresholds().add(new ReportData.ThresholdResult(each.pipeline(), target, each));
      }
    }
    readComparisons();
    if (withDetails) {
      readWorstTrials();
      readTraces();
    }
    if (!report.ratios().read(store, report.rows(), budget)) {
      String proportions = String.join(" and ", report.ratios().proportions().keySet());
      noteShortcut("some rows have the limits 0 and 1 for " + proportions);
    }
    return report;
  }

  private List<SeriesKey.Stage> matrices() {
    Map<String, Long> anySeries = new HashMap<>();
    store.results().rows().forEach(row -> anySeries.put(row.pipeline(), row.series()));
    return anySeries.values().stream()
        .flatMap(series -> store.key(series).stages().stream())
        .filter(stage -> stage.build().kind().equals("matrix"))
        .toList();
  }

  private void readComparisons() {
    List<Pair> pairs = pairs();
    long most = budget.trialsPerRow(pairs, Pair::trials);
    List<Comparison> found = report.comparisons();
    budget.visit(pairs, pair -> found.add(Comparison.of(store, pair.first, pair.second, most)));
    if (most != Long.MAX_VALUE) {
      noteShortcut(
          "comparisons use only the first " + MessageFormats.count(most, "trial") + " of a point");
    }
    if (found.size() < pairs.size()) {
      noteShortcut("only " + found.size() + " of " + pairs.size() + " comparisons were made");
    }
  }

  private List<Pair> pairs() {
    Map<String, Map<SweepPoint, PointResult>> byPipeline = new LinkedHashMap<>();
    for (PointResult row : report.rows()) {
      byPipeline.computeIfAbsent(row.pipeline(), k -> new LinkedHashMap<>()).put(row.point(), row);
    }
    List<Map<SweepPoint, PointResult>> curves = List.copyOf(byPipeline.values());
    int firsts = curves.size();
    if (firsts > ALL_PAIRS_UP_TO) {
      firsts = 1;
      String only =
          "each is compared only with the first, " + report.rows().get(0).pipeline() + ".";
      report.omissions().add("With more than " + ALL_PAIRS_UP_TO + " pipelines, " + only);
    }
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < firsts; i++) {
      for (Map<SweepPoint, PointResult> other : curves.subList(i + 1, curves.size())) {
        for (PointResult first : curves.get(i).values()) {
          PointResult second = other.get(first.point());
          if (second != null) {
            pairs.add(new Pair(first, second));
          }
        }
      }
    }
    return pairs;
  }

  private void readWorstTrials() {
    List<PointResult> withErrors = report.rows().stream().filter(row -> row.errors() > 0).toList();
    long most = budget.trialsPerRow(withErrors, PointResult::trials);
    List<WorstTrial> found = new ArrayList<>();
    int searched = budget.visit(withErrors, row -> found.addAll(worstTrials(row, most)));
    var byPipeline = Groups.sorted(found, each -> each.row().pipeline(), each -> -each.excess());
    for (List<WorstTrial> trials : byPipeline.values()) {
      report.worst().addAll(trials.subList(0, Math.min(WORST_OF_PIPELINE, trials.size())));
    }
    if (most != Long.MAX_VALUE || searched < withErrors.size()) {
      noteShortcut("the worst trials were sought among only some of the trials");
    }
  }

  private List<WorstTrial> worstTrials(PointResult row, long maxTrials) {
    PointResult part = row.with(row.pipeline(), Math.min(maxTrials, row.trials()));
    return store.worst(part, WORST_OF_ROW).stream()
        .map(it -> WorstTrial.of(folder, row, it))
        .toList();
  }

  private void readTraces() {
    Set<SweepPoint> points = new HashSet<>();
    int searched = budget.visit(report.rows(), row -> readTraces(row, points));
    if (searched < report.rows().size() && !points.isEmpty()) {
      noteShortcut("only some of the traces were read");
    }
  }

  private void readTraces(PointResult row, Set<SweepPoint> tracedPoints) {
    if (tracedPoints.size() == TRACED_POINTS && !tracedPoints.contains(row.point())) {
      report.omissions().add("Traces are drawn for only the first " + TRACED_POINTS + " points.");
      return;
    }
    List<Trace> traces = store.traces(row);
    if (!traces.isEmpty()) {
      tracedPoints.add(row.point());
      report.traces().put(row, traces);
    }
  }

  private void noteShortcut(String shortcut) {
    report.omissions().add("To save time, " + shortcut + "; 'binsense report' reads them all.");
  }
}
