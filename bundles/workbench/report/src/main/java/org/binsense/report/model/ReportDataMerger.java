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
import org.binsense.report.model.ReportData.ThresholdResult;
import org.binsense.store.OverlayPoint;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;

/** Joins the data of several folders into one. */
public final class ReportDataMerger {
  private static final String NOT_PAIRED =
      "Pipelines of different runs are not compared in pairs: they may have met other signals.";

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
    ReportData joined = ReportData.empty(commonMetadata(reports));
    Set<OverlayPoint> overlays = new LinkedHashSet<>();
    for (ReportData report : reports) {
      String suffix = " (" + label(report, reports) + ")";
      Map<String, String> names = new HashMap<>();
      for (String name : report.pipelines()) {
        boolean clashes = reports.stream().filter(s -> s.pipelines().contains(name)).count() > 1;
        String unique = clashes ? name + suffix : name;
        while (joined.pipelines().contains(unique)) {
          unique += suffix;
        }
        joined.pipelines().add(unique);
        names.put(name, unique);
      }
      add(joined, report, name -> names.getOrDefault(name, name));
      overlays.addAll(overlays(report, reports, suffix));
    }
    joined.overlays().addAll(overlays);
    joined.omissions().add(NOT_PAIRED);
    return joined;
  }

  private static void add(ReportData to, ReportData from, UnaryOperator<String> name) {
    UnaryOperator<PointResult> renamed = row -> row.with(name.apply(row.pipeline()), row.trials());
    to.runs().addAll(from.runs());
    to.ratios().addAll(from.ratios(), renamed);
    to.omissions().addAll(from.omissions());
    from.events().forEach((pipeline, declared) -> to.events().put(name.apply(pipeline), declared));
    from.failures().forEach((pipeline, why) -> to.failures().put(name.apply(pipeline), why));
    from.rows().forEach(row -> to.rows().add(renamed.apply(row)));
    from.traces().forEach((row, traces) -> to.traces().put(renamed.apply(row), traces));
    for (ThresholdResult t : from.thresholds()) {
      to.thresholds().add(new ThresholdResult(name.apply(t.pipeline()), t.target(), t.stored()));
    }
    for (Comparison c : from.comparisons()) {
      String first = name.apply(c.first());
      String second = name.apply(c.second());
      to.comparisons().add(new Comparison(first, second, c.point(), c.trials(), c.difference()));
    }
    for (WorstTrial w : from.worst()) {
      to.worst().add(new WorstTrial(renamed.apply(w.row()), w.trial(), w.errors(), w.command()));
    }
  }

  /** Runs of different sizes have different bounds of one name, which must not make one line. */
  private static List<OverlayPoint> overlays(
      ReportData report, List<ReportData> all, String suffix) {
    Set<String> differing = new HashSet<>();
    all.forEach(other -> differing.addAll(BoundsComparison.differing(report, other)));
    List<OverlayPoint> overlays = new ArrayList<>();
    for (OverlayPoint each : report.overlays()) {
      boolean apart = each.kind().isBound() && differing.contains(each.name());
      String name = apart ? each.name() + suffix : each.name();
      overlays.add(new OverlayPoint(each.kind(), name, each.point(), each.value(), each.stderr()));
    }
    return overlays;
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
    RunMetadata first = reports.get(0).metadata();
    for (ReportData report : reports) {
      if (!shape(report.metadata()).equals(shape(first))) {
        throw BadInputException.of(
            "%s has %s, but %s has %s. They do not fit one picture: report each alone.",
            folder(reports.get(0)), shape(first), folder(report), shape(report.metadata()));
      }
    }
    Layout layout = first.layout().withLosses(union(reports, each -> each.layout().losses()));
    List<Quantity> extras = List.of(union(reports, RunMetadata::extras));
    return new RunMetadata(
        first.experiment(), first.seed(), first.redraw(), layout, extras, first.target());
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
