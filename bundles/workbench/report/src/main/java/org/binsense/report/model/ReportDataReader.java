package org.binsense.report.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.binsense.api.experiment.Quantity;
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

  private record Pair(PointResult first, PointResult second) {}

  private final Path folder;
  private final StoreReader store;
  private final StoredResults results;
  private final List<PointResult> rows;
  private final List<String> omissions = new ArrayList<>();

  private ReportDataReader(Path folder, StoreReader store) {
    this.folder = folder.toAbsolutePath().normalize();
    this.store = store;
    this.results = store.results();
    this.rows = results.sweepRows();
  }

  public static ReportData read(Path folder, ReadBudget budget) {
    try (StoreReader store = StoreReader.open(folder)) {
      var reader = new ReportDataReader(folder, store);
      return reader.assemble(
          reader.comparisons(budget),
          reader.worst(budget),
          reader.traces(budget),
          reader.ratios(budget));
    }
  }

  /** Reads no worst trials and no traces, and fewer trials if the user has cancelled the run. */
  public static ReportData readWithoutDetails(Path folder) {
    try (StoreReader store = StoreReader.open(folder)) {
      var reader = new ReportDataReader(folder, store);
      boolean cancelled =
          store.results().rows().stream().anyMatch(row -> row.stopped() == StopReason.INTERRUPTED);
      ReadBudget budget = cancelled ? ReadBudget.QUICK : ReadBudget.BRIEF;
      return reader.assemble(
          reader.comparisons(budget), List.of(), List.of(), reader.ratios(budget));
    }
  }

  private ReportData assemble(
      List<Comparison> comparisons,
      List<WorstTrial> worst,
      List<ReportData.RowTraces> traces,
      Ratios ratios) {
    List<ReportData.ThresholdResult> thresholds = new ArrayList<>();
    OptionalDouble target = results.metadata().target();
    for (Threshold each : target.isPresent() ? results.thresholds() : List.<Threshold>of()) {
      thresholds.add(new ReportData.ThresholdResult(each.pipeline(), target.getAsDouble(), each));
    }
    Map<String, List<Quantity>> events = new HashMap<>();
    results.pipelines().forEach(name -> events.put(name, results.metadata().layout().warnings()));
    return new ReportData(
        results.metadata(),
        List.of(new ReportData.Run(folder, results, matrices())),
        results.pipelines(),
        results.failures(),
        rows,
        thresholds,
        results.overlays(),
        comparisons,
        worst,
        traces,
        ratios,
        events,
        omissions);
  }

  private List<SeriesKey.Stage> matrices() {
    Map<String, Long> anySeries = new HashMap<>();
    results.rows().forEach(row -> anySeries.put(row.pipeline(), row.series()));
    return anySeries.values().stream()
        .flatMap(series -> store.key(series).stages().stream())
        .filter(stage -> stage.build().kind().equals("matrix"))
        .toList();
  }

  private List<Comparison> comparisons(ReadBudget budget) {
    List<Pair> pairs = pairs();
    long most =
        budget.trialsPerRow(
            pairs.stream()
                .mapToLong(pair -> Math.min(pair.first.trials(), pair.second.trials()))
                .toArray());
    List<Comparison> found = new ArrayList<>();
    budget.visit(pairs, pair -> found.add(Comparison.of(store, pair.first, pair.second, most)));
    if (most != Long.MAX_VALUE) {
      noteShortcut(
          "comparisons use only the first " + MessageFormats.count(most, "trial") + " of a point");
    }
    if (found.size() < pairs.size()) {
      noteShortcut("only " + found.size() + " of " + pairs.size() + " comparisons were made");
    }
    return found;
  }

  private List<Pair> pairs() {
    Map<String, Map<SweepPoint, PointResult>> byPipeline = new LinkedHashMap<>();
    for (PointResult row : rows) {
      byPipeline.computeIfAbsent(row.pipeline(), k -> new LinkedHashMap<>()).put(row.point(), row);
    }
    List<Map<SweepPoint, PointResult>> curves = List.copyOf(byPipeline.values());
    int firsts = curves.size();
    if (firsts > ALL_PAIRS_UP_TO) {
      firsts = 1;
      omissions.add(
          "With more than %s pipelines, each is compared only with the first, %s."
              .formatted(ALL_PAIRS_UP_TO, rows.get(0).pipeline()));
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

  private List<WorstTrial> worst(ReadBudget budget) {
    List<PointResult> withErrors = rows.stream().filter(row -> row.errors() > 0).toList();
    long most = budget.trialsPerRow(withErrors.stream().mapToLong(PointResult::trials).toArray());
    Map<String, List<WorstTrial>> byPipeline = new LinkedHashMap<>();
    int searched =
        budget.visit(
            withErrors,
            row -> {
              PointResult part = row.with(row.pipeline(), Math.min(most, row.trials()));
              List<WorstTrial> kept =
                  byPipeline.computeIfAbsent(row.pipeline(), k -> new ArrayList<>());
              for (StoreReader.TrialErrors found : store.worst(part, WORST_OF_ROW)) {
                kept.add(WorstTrial.of(folder, row, found));
              }
              kept.sort(Comparator.comparingDouble(WorstTrial::excess).reversed());
              kept.subList(Math.min(WORST_OF_PIPELINE, kept.size()), kept.size()).clear();
            });
    if (most != Long.MAX_VALUE || searched < withErrors.size()) {
      noteShortcut("the worst trials were sought among only some of the trials");
    }
    return byPipeline.values().stream().flatMap(List::stream).toList();
  }

  private List<ReportData.RowTraces> traces(ReadBudget budget) {
    List<ReportData.RowTraces> traced = new ArrayList<>();
    Set<SweepPoint> points = new HashSet<>();
    Set<SweepPoint> dropped = new HashSet<>();
    int searched =
        budget.visit(
            rows,
            row -> {
              if (points.size() == TRACED_POINTS && !points.contains(row.point())) {
                dropped.add(row.point());
                return;
              }
              List<Trace> traces = store.traces(row);
              if (!traces.isEmpty()) {
                points.add(row.point());
                traced.add(new ReportData.RowTraces(row, traces));
              }
            });
    if (!dropped.isEmpty()) {
      omissions.add("Traces are drawn for only the first " + TRACED_POINTS + " points.");
    }
    if (searched < rows.size() && !traced.isEmpty()) {
      noteShortcut("only some of the traces were read");
    }
    return traced;
  }

  private Ratios ratios(ReadBudget budget) {
    var ratios = new Ratios();
    if (!ratios.read(store, rows, budget)) {
      noteShortcut(
          "some rows have the limits 0 and 1 for "
              + String.join(" and ", ratios.proportions().keySet()));
    }
    return ratios;
  }

  private void noteShortcut(String shortcut) {
    omissions.add("To save time, " + shortcut + "; 'binsense report' reads them all.");
  }
}
