package org.binsense.runner.upgrade;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.binsense.api.BadInputException;
import org.binsense.common.SpellingHints;
import org.binsense.runner.exec.TaskExecutor;
import org.binsense.runner.plan.PipelineSpec;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.SweepGrid;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.trial.BoundPipeline;
import org.binsense.runner.trial.PluginException;
import org.binsense.store.SeriesKey;
import org.binsense.store.SeriesTable;
import org.binsense.store.StoreWriter;
import org.binsense.store.SweepPoint;

/**
 * Gives the series of other releases this release's keys, if a replay of a few of their trials
 * agrees with the store.
 *
 * <p>The series that one release wrote for a pipeline are judged together. A difference at one
 * point shows that the code differs, and a few trials without errors at another prove little.
 */
public final class SeriesUpgrade {
  /**
   * Why some stored trials are not counted.
   *
   * @param reason one or more sentences
   * @param isNew false if an earlier run or merge has recorded it
   */
  public record Refusal(String reason, boolean isNew) {}

  /** A stored series, and the key that this release would give it. */
  private record Series(long id, SeriesKey key, SeriesKey successor) {}

  private final Plan plan;
  private final PluginRegistry registry;
  private final StoreWriter store;
  private final Consumer<String> notices;
  private final SeriesTable table;
  private final KeyUpgrade keys;
  private final ReplayCheck replay;
  private final Set<String> pointKeys;

  /** The outdated series, by what their successors share, and then by what their own keys do. */
  private final Map<String, Map<String, List<Series>>> outdated = new HashMap<>();

  /** The numbers of the series that should hold the same trials, by their successor. */
  private final Map<String, List<Long>> equivalent = new HashMap<>();

  /** {@code notices} also gets one line if the replays take a while. */
  public SeriesUpgrade(
      Plan plan,
      PluginRegistry registry,
      StoreWriter store,
      TaskExecutor executor,
      Consumer<String> notices,
      BooleanSupplier cancelled) {
    this.plan = plan;
    this.registry = registry;
    this.store = store;
    this.notices = notices;
    table = store.seriesTable();
    keys = new KeyUpgrade(registry);
    replay = new ReplayCheck(store, executor, notices, cancelled);
    pointKeys = plan.grid().points().get(0).values().keySet();
    table.keys().forEach((id, key) -> index(new Series(id, key, keys.successor(key))));
  }

  private void index(Series series) {
    String successor = series.successor().json();
    equivalent
        .computeIfAbsent(keys.upgraded(series.key()).json(), unused -> new ArrayList<>())
        .add(series.id());
    if (!successor.equals(series.key().json())) {
      outdated
          .computeIfAbsent(
              series.successor().withoutPoint(pointKeys).json(), unused -> new LinkedHashMap<>())
          .computeIfAbsent(series.key().withoutPoint(pointKeys).json(), unused -> new ArrayList<>())
          .add(series);
    }
  }

  /** Returns the text that the keys of a pipeline's series share in this release. */
  public static String sharedKey(Plan plan, BoundPipeline pipeline) {
    SweepPoint any = plan.grid().points().get(0);
    return pipeline.at(plan, any).seriesKey().withoutPoint(any.values().keySet()).json();
  }

  /** Upgrades all pipelines for a run. Each is committed, so a kill repeats little of the work. */
  public void applyAndCommit() {
    Set<String> reported = new HashSet<>();
    for (PipelineSpec pipeline : plan.pipelines()) {
      for (Refusal refusal : apply(pipeline)) {
        if (refusal.isNew() && reported.add(refusal.reason())) {
          notices.accept(
              refusal.reason()
                  + " New series begin; the old ones stay in the store, and are not counted.");
        }
      }
      store.commit();
    }
  }

  /**
   * Upgrades the series of one pipeline, in the store's open transaction.
   *
   * @throws java.util.concurrent.CancellationException if it is cancelled
   */
  public List<Refusal> apply(PipelineSpec spec) {
    if (outdated.isEmpty()) {
      return List.of();
    }
    String subject =
        "an earlier release's trials of the pipeline " + SpellingHints.quote(spec.name());
    List<Refusal> refusals = new ArrayList<>();
    try {
      BoundPipeline pipeline = BoundPipeline.of(plan, spec, registry);
      Map<String, List<Series>> groups = outdated.remove(sharedKey(plan, pipeline));
      for (List<Series> group : groups == null ? List.<List<Series>>of() : groups.values()) {
        upgrade(group, pipeline, subject).ifPresent(refusals::add);
      }
    } catch (BadInputException | PluginException e) {
      // The run itself reports a plug-in that has left or fails, and a later run checks again.
    }
    return refusals;
  }

  private Optional<Refusal> upgrade(List<Series> group, BoundPipeline pipeline, String subject) {
    List<Series> needed = group.stream().filter(series -> isReachable(point(series))).toList();
    if (needed.isEmpty()) {
      return Optional.empty();
    }
    for (Series series : group) {
      Optional<String> recorded = table.whySuperseded(series.id(), series.successor());
      if (recorded.isPresent()) {
        return Optional.of(new Refusal(recorded.get(), false));
      }
    }
    Optional<String> revision = keys.changedRevision(group.get(0).key());
    if (revision.isPresent()) {
      return supersede(group, revision.get());
    }
    ReplayCheck.Findings findings =
        replay.check(needed.stream().map(series -> sample(series, pipeline)).toList());
    if (pipeline.hasUnloadedPlugin()) {
      return Optional.of(
          new Refusal(subject + " cannot be checked: a plug-in was replaced.", true));
    }
    if (findings.difference().isPresent()) {
      return supersede(
          group, subject + " differ from their replay: " + findings.difference().get());
    }
    needed.stream()
        .filter(series -> !findings.failures().containsKey(series.id()))
        .forEach(series -> table.changeKey(series.id(), series.successor()));
    // A failure may be down to the machine or the time limit, so the next run tries again.
    return findings.failures().values().stream()
        .findFirst()
        .map(failure -> new Refusal("some of " + subject + " cannot be checked: " + failure, true));
  }

  private Optional<Refusal> supersede(List<Series> group, String reason) {
    group.forEach(series -> table.supersede(series.id(), series.successor(), reason));
    return Optional.of(new Refusal(reason, true));
  }

  /** If two releases disagree on a trial, its replay shows which of them is right. */
  private ReplayCheck.Sample sample(Series series, BoundPipeline pipeline) {
    var trials = new TreeSet<>(table.sampleTrials(series.id()));
    for (long other : equivalent.getOrDefault(series.successor().json(), List.of())) {
      if (other != series.id()) {
        table.disputedTrial(series.id(), other).ifPresent(trials::add);
      }
    }
    return new ReplayCheck.Sample(series.id(), pipeline.at(plan, point(series)), trials);
  }

  private SweepPoint point(Series series) {
    Map<String, List<String>> parameters = series.successor().stages().get(0).parameters();
    Map<String, Double> values = new LinkedHashMap<>();
    pointKeys.forEach(
        key -> values.put(key, Double.valueOf(requireNonNull(parameters.get(key)).get(0))));
    return new SweepPoint(values);
  }

  /** Other points wait for a run that needs them. A threshold search may visit any x. */
  private boolean isReachable(SweepPoint point) {
    SweepGrid grid = plan.grid();
    return grid.panels().contains(point.without(grid.axis()))
        && (plan.settings().target().isPresent()
            || grid.axisValues().contains(point.get(grid.axis())));
  }
}
