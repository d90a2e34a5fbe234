package org.binsense.report.study;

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
import org.binsense.api.experiment.Quantity;
import org.binsense.store.BadInputException;
import org.binsense.store.Landmark;
import org.binsense.store.Row;
import org.binsense.store.Setup;

/** Joins the studies of several folders into one. */
public final class Studies {
  private final List<Study.Run> runs = new ArrayList<>();
  private final Set<String> pipelines = new LinkedHashSet<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Study.Reach> thresholds = new ArrayList<>();
  private final List<Landmark> landmarks = new ArrayList<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final List<WorstTrial> worst = new ArrayList<>();
  private final List<Study.Traced> traces = new ArrayList<>();
  private final Rates rates = new Rates();
  private final Set<String> omissions = new LinkedHashSet<>();

  private Studies() {}

  /**
   * Joins studies of one run each. A name that several of them use gets its folder's name.
   *
   * @throws BadInputException if they differ in metric, axis, cost or the parameters of their
   *     panels
   */
  public static Study join(List<Study> studies) {
    if (studies.size() == 1) {
      return studies.get(0);
    }
    Setup setup = commonSetup(studies);
    var joined = new Studies();
    for (Study study : studies) {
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
    return new Study(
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

  private void add(Study study, UnaryOperator<String> name) {
    UnaryOperator<Row> renamed = row -> Rows.copy(row, name.apply(row.pipeline()), row.trials());
    runs.addAll(study.runs());
    rates.addAll(study.rates(), renamed);
    omissions.addAll(study.omissions());
    study.failures().forEach((pipeline, why) -> failures.put(name.apply(pipeline), why));
    study.rows().forEach(row -> rows.add(renamed.apply(row)));
    for (Study.Reach r : study.thresholds()) {
      thresholds.add(
          new Study.Reach(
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
    study.traces().forEach(t -> traces.add(new Study.Traced(renamed.apply(t.row()), t.traces())));
  }

  /** Runs of different sizes have different bounds of one name, which must not make one line. */
  private void addLandmarks(Study study, List<Study> all, String suffix) {
    Set<String> disputed = new HashSet<>();
    for (Study other : all) {
      disputed.addAll(Bounds.disputed(study, other));
    }
    for (Landmark mark : study.landmarks()) {
      boolean apart = mark.kind().isBound() && disputed.contains(mark.name());
      String name = apart ? mark.name() + suffix : mark.name();
      landmarks.add(new Landmark(mark.kind(), name, mark.point(), mark.value(), mark.stderr()));
    }
  }

  /** Returns the shortest end of a folder's path that no other folder's has. */
  private static String label(Study study, List<Study> all) {
    Path folder = folder(study);
    for (int start = folder.getNameCount() - 1; start >= 0; start--) {
      Path end = folder.subpath(start, folder.getNameCount());
      if (all.stream().filter(other -> folder(other).endsWith(end)).count() == 1) {
        return end.toString();
      }
    }
    return folder.toString();
  }

  private static Setup commonSetup(List<Study> studies) {
    Study first = studies.get(0);
    Setup setup = first.setup();
    Map<String, Quantity> extras = new LinkedHashMap<>();
    Map<String, Quantity> losses = new LinkedHashMap<>();
    for (Study study : studies) {
      if (!shape(study.setup()).equals(shape(setup))) {
        throw new BadInputException(
            "%s has %s, but %s has %s. They do not fit one picture: report each alone."
                .formatted(folder(first), shape(setup), folder(study), shape(study.setup())));
      }
      study.setup().extras().forEach(extra -> extras.putIfAbsent(extra.key(), extra));
      study.setup().losses().forEach(loss -> losses.putIfAbsent(loss.key(), loss));
    }
    return new Setup(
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

  private static String shape(Setup setup) {
    List<String> panels = setup.panels().stream().map(Quantity::key).toList();
    return setup.metric().key()
        + " against "
        + setup.axis().key()
        + (panels.isEmpty() ? "" : " for each " + String.join(" and ", panels))
        + setup.cost().map(cost -> ", and seeks the least " + cost.label()).orElse("");
  }

  private static Path folder(Study study) {
    return study.runs().get(0).folder();
  }
}
