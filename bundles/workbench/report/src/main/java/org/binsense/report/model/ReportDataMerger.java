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
import java.util.function.UnaryOperator;
import org.binsense.api.BadInputException;
import org.binsense.api.experiment.Quantity;
import org.binsense.store.OverlayPoint;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;

/** Joins the studies of several folders into one. */
public final class ReportDataMerger {
  private final List<ReportData.Run> runs = new ArrayList<>();
  private final Set<String> pipelines = new LinkedHashSet<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final List<PointResult> rows = new ArrayList<>();
  private final List<ReportData.Reach> thresholds = new ArrayList<>();
  private final List<OverlayPoint> landmarks = new ArrayList<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final List<WorstTrial> worst = new ArrayList<>();
  private final List<ReportData.Traced> traces = new ArrayList<>();
  private final DiagnosticRates rates = new DiagnosticRates();
  private final Set<String> omissions = new LinkedHashSet<>();

  private ReportDataMerger() {}

  /**
   * Joins studies of one run each. A name that several of them use gets its folder's name.
   *
   * @throws BadInputException if they differ in metric, axis, cost or the parameters of their
   *     panels
   */
  public static ReportData join(List<ReportData> studies) {
    if (studies.size() == 1) {
      return studies.get(0);
    }
    RunMetadata setup = commonSetup(studies);
    var joined = new ReportDataMerger();
    for (ReportData study : studies) {
      String suffix = " (" + label(study, studies) + ")";
      Map<String, String> names = new HashMap<>();
      for (String name : study.pipelines()) {
        boolean clashes = studies.stream().filter(s -> s.pipelines().contains(name)).count() > 1;
        String unique = clashes ? name + suffix : name;
        while (!joined.pipelines.add(unique)) {
          unique += suffix;
        }
        names.put(name, unique);
      }
      joined.add(study, name -> names.getOrDefault(name, name));
      joined.addLandmarks(study, studies, suffix);
    }
    joined.omissions.add(
        "Pipelines of different runs are not compared in pairs: they may have met other signals.");
    return new ReportData(
        setup,
        joined.runs,
        List.copyOf(joined.pipelines),
        joined.failures,
        joined.rows,
        joined.thresholds,
        joined.landmarks.stream().distinct().toList(),
        joined.comparisons,
        joined.worst,
        joined.traces,
        joined.rates,
        List.copyOf(joined.omissions));
  }

  private void add(ReportData study, UnaryOperator<String> name) {
    UnaryOperator<PointResult> renamed =
        row -> Rows.copy(row, name.apply(row.pipeline()), row.trials());
    runs.addAll(study.runs());
    rates.addAll(study.rates(), renamed);
    omissions.addAll(study.omissions());
    study.failures().forEach((pipeline, why) -> failures.put(name.apply(pipeline), why));
    study.rows().forEach(row -> rows.add(renamed.apply(row)));
    for (ReportData.Reach r : study.thresholds()) {
      thresholds.add(
          new ReportData.Reach(
              name.apply(r.pipeline()), r.panel(), r.target(), r.crossing(), r.minimum()));
    }
    for (Comparison c : study.comparisons()) {
      comparisons.add(
          new Comparison(
              name.apply(c.first()),
              name.apply(c.second()),
              c.point(),
              c.trials(),
              c.difference()));
    }
    for (WorstTrial w : study.worst()) {
      worst.add(new WorstTrial(renamed.apply(w.row()), w.trial(), w.errors(), w.command()));
    }
    study
        .traces()
        .forEach(t -> traces.add(new ReportData.Traced(renamed.apply(t.row()), t.traces())));
  }

  /** Runs of different sizes have different bounds of one name, which must not make one line. */
  private void addLandmarks(ReportData study, List<ReportData> all, String suffix) {
    Set<String> disputed = new HashSet<>();
    for (ReportData other : all) {
      disputed.addAll(BoundsComparison.disputed(study, other));
    }
    for (OverlayPoint mark : study.landmarks()) {
      boolean apart = mark.kind().isBound() && disputed.contains(mark.name());
      String name = apart ? mark.name() + suffix : mark.name();
      landmarks.add(new OverlayPoint(mark.kind(), name, mark.point(), mark.value(), mark.stderr()));
    }
  }

  /** Returns the shortest end of a folder's path that no other folder's has. */
  private static String label(ReportData study, List<ReportData> all) {
    Path folder = folder(study);
    for (int start = folder.getNameCount() - 1; start >= 0; start--) {
      Path end = folder.subpath(start, folder.getNameCount());
      if (all.stream().filter(other -> folder(other).endsWith(end)).count() == 1) {
        return end.toString();
      }
    }
    return folder.toString();
  }

  private static RunMetadata commonSetup(List<ReportData> studies) {
    ReportData first = studies.get(0);
    RunMetadata setup = first.setup();
    Map<String, Quantity> extras = new LinkedHashMap<>();
    Map<String, Quantity> losses = new LinkedHashMap<>();
    for (ReportData study : studies) {
      if (!shape(study.setup()).equals(shape(setup))) {
        throw new BadInputException(
            "%s has %s, but %s has %s. They do not fit one picture: report each alone."
                .formatted(folder(first), shape(setup), folder(study), shape(study.setup())));
      }
      study.setup().extras().forEach(extra -> extras.putIfAbsent(extra.key(), extra));
      study.setup().losses().forEach(loss -> losses.putIfAbsent(loss.key(), loss));
    }
    return new RunMetadata(
        setup.experiment(),
        setup.seed(),
        setup.redraw(),
        setup.metric(),
        setup.axis(),
        setup.panels(),
        List.copyOf(extras.values()),
        setup.mark(),
        setup.target(),
        List.copyOf(losses.values()),
        setup.cost(),
        setup.costDetails());
  }

  private static String shape(RunMetadata setup) {
    List<String> panels = setup.panels().stream().map(Quantity::key).toList();
    return setup.metric().key()
        + " against "
        + setup.axis().key()
        + (panels.isEmpty() ? "" : " for each " + String.join(" and ", panels))
        + setup.cost().map(cost -> ", and seeks the least " + cost.label()).orElse("");
  }

  private static Path folder(ReportData study) {
    return study.runs().get(0).folder();
  }
}
