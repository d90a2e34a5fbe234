package org.binsense.report.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.binsense.api.BadInputException;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;
import org.binsense.store.OverlayPoint;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;

/** Joins the data of several folders into one. */
public final class ReportDataMerger {
  private final List<ReportData.Run> runs = new ArrayList<>();
  private final Set<String> pipelines = new LinkedHashSet<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final List<PointResult> rows = new ArrayList<>();
  private final List<ReportData.ThresholdResult> thresholds = new ArrayList<>();
  private final List<OverlayPoint> overlays = new ArrayList<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final List<WorstTrial> worst = new ArrayList<>();
  private final List<ReportData.RowTraces> traces = new ArrayList<>();
  private final Map<String, List<Quantity>> events = new HashMap<>();
  private final Ratios ratios = new Ratios();
  private final Set<String> omissions = new LinkedHashSet<>();

  private ReportDataMerger() {}

  /**
   * Joins the data of single runs. A name that several of them use gets its folder's name.
   *
   * @throws BadInputException if they differ in metric, axis, cost or the parameters of their
   *     panels
   */
  public static ReportData join(List<ReportData> reports) {
    if (reports.size() == 1) {
      return reports.get(0);
    }
    RunMetadata metadata = commonMetadata(reports);
    var joined = new ReportDataMerger();
    for (ReportData report : reports) {
      String suffix = " (" + label(report, reports) + ")";
      Map<String, String> names = new HashMap<>();
      for (String name : report.pipelines()) {
        boolean clashes = reports.stream().filter(s -> s.pipelines().contains(name)).count() > 1;
        String unique = clashes ? name + suffix : name;
        while (!joined.pipelines.add(unique)) {
          unique += suffix;
        }
        names.put(name, unique);
      }
      joined.add(report, name -> names.getOrDefault(name, name));
      joined.addOverlays(report, reports, suffix);
    }
    joined.omissions.add(
        "Pipelines of different runs are not compared in pairs: they may have met other signals.");
    return new ReportData(
        metadata,
        joined.runs,
        List.copyOf(joined.pipelines),
        joined.failures,
        joined.rows,
        joined.thresholds,
        joined.overlays.stream().distinct().toList(),
        joined.comparisons,
        joined.worst,
        joined.traces,
        joined.ratios,
        joined.events,
        List.copyOf(joined.omissions));
  }

  private void add(ReportData report, UnaryOperator<String> name) {
    UnaryOperator<PointResult> renamed = row -> row.with(name.apply(row.pipeline()), row.trials());
    runs.addAll(report.runs());
    ratios.addAll(report.ratios(), renamed);
    omissions.addAll(report.omissions());
    report.events().forEach((pipeline, declared) -> events.put(name.apply(pipeline), declared));
    report.failures().forEach((pipeline, why) -> failures.put(name.apply(pipeline), why));
    report.rows().forEach(row -> rows.add(renamed.apply(row)));
    for (ReportData.ThresholdResult r : report.thresholds()) {
      thresholds.add(
          new ReportData.ThresholdResult(name.apply(r.pipeline()), r.target(), r.stored()));
    }
    for (Comparison c : report.comparisons()) {
      comparisons.add(
          new Comparison(
              name.apply(c.first()),
              name.apply(c.second()),
              c.point(),
              c.trials(),
              c.difference()));
    }
    for (WorstTrial w : report.worst()) {
      worst.add(new WorstTrial(renamed.apply(w.row()), w.trial(), w.errors(), w.command()));
    }
    report
        .traces()
        .forEach(t -> traces.add(new ReportData.RowTraces(renamed.apply(t.row()), t.traces())));
  }

  /** Runs of different sizes have different bounds of one name, which must not make one line. */
  private void addOverlays(ReportData report, List<ReportData> all, String suffix) {
    Set<String> differing = new HashSet<>();
    for (ReportData other : all) {
      differing.addAll(BoundsComparison.differing(report, other));
    }
    for (OverlayPoint overlay : report.overlays()) {
      boolean apart = overlay.kind().isBound() && differing.contains(overlay.name());
      String name = apart ? overlay.name() + suffix : overlay.name();
      overlays.add(
          new OverlayPoint(
              overlay.kind(), name, overlay.point(), overlay.value(), overlay.stderr()));
    }
  }

  /** Returns the shortest end of a folder's path that no other folder's has. */
  private static String label(ReportData report, List<ReportData> all) {
    Path folder = folder(report);
    for (int start = folder.getNameCount() - 1; start >= 0; start--) {
      Path end = folder.subpath(start, folder.getNameCount());
      if (all.stream().filter(other -> folder(other).endsWith(end)).count() == 1) {
        return end.toString();
      }
    }
    return folder.toString();
  }

  private static RunMetadata commonMetadata(List<ReportData> reports) {
    ReportData first = reports.get(0);
    RunMetadata metadata = first.metadata();

    for (ReportData report : reports) {
      if (!shape(report.metadata()).equals(shape(metadata))) {
        throw BadInputException.of(
            "%s has %s, but %s has %s. They do not fit one picture: report each alone.",
            folder(first), shape(metadata), folder(report), shape(report.metadata()));
      }
    }
    Layout layout = metadata.layout().withLosses(union(reports, each -> each.layout().losses()));
    List<Quantity> extras = List.of(union(reports, RunMetadata::extras));
    return new RunMetadata(
        metadata.experiment(),
        metadata.seed(),
        metadata.redraw(),
        layout,
        extras,
        metadata.target());
  }

  /** Returns some quantities of all runs, the first of each key. */
  private static Quantity[] union(
      List<ReportData> reports, Function<RunMetadata, List<Quantity>> part) {
    Map<String, Quantity> union = new LinkedHashMap<>();
    for (ReportData report : reports) {
      part.apply(report.metadata()).forEach(each -> union.putIfAbsent(each.key(), each));
    }
    return union.values().toArray(Quantity[]::new);
  }

  private static String shape(RunMetadata metadata) {
    List<String> panels = metadata.panels().stream().map(Quantity::key).toList();
    return metadata.metric().key()
        + " against "
        + metadata.axis().key()
        + (panels.isEmpty() ? "" : " for each " + String.join(" and ", panels))
        + metadata.cost().map(cost -> ", and seeks the least " + cost.label()).orElse("");
  }

  private static Path folder(ReportData report) {
    return report.runs().get(0).folder();
  }
}
