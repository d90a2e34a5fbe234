package org.binsense.distributed.merge;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.RunSettings;
import org.binsense.runner.plan.StoredPlan;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.search.MinimumCostCriterion;
import org.binsense.runner.search.PointStatistics;
import org.binsense.runner.search.StoredTrialScan;
import org.binsense.runner.search.SweepPlanner;
import org.binsense.runner.search.ThresholdCriterion;
import org.binsense.runner.trial.BoundPipeline;
import org.binsense.store.SeriesKey;
import org.binsense.store.SeriesRef;
import org.binsense.store.StopReason;
import org.binsense.store.StoreWriter;
import org.binsense.store.SweepPoint;

/** Takes each curve of a merge along the route of a single run, as far as the stored trials go. */
final class MergedResultsBuilder {
  private record Place(String pipeline, SweepPoint point) {}

  /** No series has this number. */
  private static final long NO_SERIES = 0;

  private final StoreWriter store;
  private final MergeInput lead;
  private final RunSettings rules;
  private final Supplier<PluginRegistry> catalog;
  private final MissingTrials shortfall;
  private final Map<Place, SeriesRef> sites = new HashMap<>();
  private final String axis;
  private final List<Double> xs;
  private final boolean wholeAxis;
  private final List<SweepPoint> panels;
  private final List<String> costless = new ArrayList<>();
  private int unsearched;

  /** There must be a site. The catalog is asked for only if there is a target. */
  MergedResultsBuilder(
      StoreWriter store,
      MergeInput lead,
      Collection<SeriesRef> known,
      Supplier<PluginRegistry> catalog,
      MissingTrials shortfall) {
    this.store = store;
    this.lead = lead;
    this.rules = lead.outline().rules();
    this.catalog = catalog;
    this.shortfall = shortfall;
    known.forEach(site -> sites.put(new Place(site.pipeline(), site.point()), site));
    SweepPoint any = known.iterator().next().point();
    axis = lead.setup().axis().key();
    xs = lead.outline().values(axis, any);
    wholeAxis = rules.target().isPresent() && hasWholeAxis();
    panels = panels(any);
  }

  /** Without the experiment, an axis whose points are all whole numbers is taken for whole. */
  private boolean hasWholeAxis() {
    return Stream.concat(xs.stream(), sites.keySet().stream().map(at -> at.point().get(axis)))
            .allMatch(x -> x == Math.rint(x))
        && catalog
            .get()
            .find(PluginKind.EXPERIMENT, lead.setup().experiment())
            .flatMap(experiment -> experiment.parameter(axis))
            .map(spec -> spec.type().isWhole())
            .orElse(true);
  }

  private List<SweepPoint> panels(SweepPoint any) {
    List<SweepPoint> all = List.of(new SweepPoint(Map.of()));
    for (String key : StoredPlan.keys(lead.setup())) {
      if (!key.equals(axis)) {
        List<Double> values = lead.outline().values(key, any);
        all = all.stream().flatMap(p -> values.stream().map(value -> p.with(key, value))).toList();
      }
    }
    return all;
  }

  /**
   * Writes a pipeline's rows and thresholds, and tells whether they are those of a single run.
   *
   * @param failed whether it failed in some folder, which is then why it lacks trials
   */
  boolean write(String pipeline, Optional<SeriesKey> definition, boolean failed) {
    Function<SweepPoint, Optional<ThresholdCriterion>> goals = goals(pipeline, definition);
    boolean whole = true;
    for (SweepPoint panel : panels) {
      var route = new SweepPlanner(rules, xs, wholeAxis, goals.apply(panel));
      try {
        follow(route, pipeline, panel, failed);
      } catch (MinimumCostCriterion.CostException fault) {
        costless.add("the pipeline " + pipeline + " " + fault.getMessage());
        whole = false;
      }
      route.threshold(pipeline, panel).ifPresent(store::put);
      whole &= !route.isPartial();
    }
    return whole;
  }

  private void follow(SweepPlanner route, String pipeline, SweepPoint panel, boolean failed) {
    Map<Double, Long> had = new HashMap<>();
    boolean searching = false;
    for (List<SweepPlanner.PointRequest> orders = route.next();
        !orders.isEmpty();
        orders = route.next()) {
      for (SweepPlanner.PointRequest order : orders) {
        SweepPoint point = panel.with(axis, order.x());
        SeriesRef site =
            sites.getOrDefault(
                new Place(pipeline, point), new SeriesRef(pipeline, point, NO_SERIES, 1));
        StoredTrialScan survey =
            StoredTrialScan.of(
                store, site, rules.redraw(), order, Thread.currentThread()::isInterrupted);
        if (Thread.interrupted()) {
          throw new CancellationException();
        }
        PointStatistics count = survey.statistics;
        route.add(order.x(), count);
        if (count.trials() > had.getOrDefault(order.x(), 0L)) {
          had.put(order.x(), count.trials());
          StopReason lacking = failed ? StopReason.FAILED : StopReason.UNFINISHED;
          store.put(count.isPartial() ? count.row(lacking) : count.row());
        }
        searching = order.search();
        if (count.isPartial() && !searching && !failed) {
          shortfall.add(site, order.rule(), survey);
        }
      }
    }
    unsearched += searching && route.isPartial() && !failed ? 1 : 0;
  }

  private Function<SweepPoint, Optional<ThresholdCriterion>> goals(
      String pipeline, Optional<SeriesKey> definition) {
    RunSettings.Target target = rules.target().orElse(null);
    if (target == null || lead.setup().cost().isEmpty() || definition.isEmpty()) {
      return panel -> rules.target().map(ThresholdCriterion::crossing);
    }
    try {
      Plan plan = Plan.of(lead.descriptor(), List.of(pipeline), catalog.get());
      BoundPipeline lineup = BoundPipeline.of(plan, plan.pipelines().get(0), catalog.get());
      String digest = definition.get().stages().get(0).build().digest();
      if (lineup.experiment().build().digest().equals(digest)) {
        return panel -> Optional.of(new MinimumCostCriterion(plan, lineup, panel, target));
      }
      costless.add("the " + lineup.experiment() + " is another build here.");
    } catch (BadInputException e) {
      costless.add(String.valueOf(e.getMessage()));
    }
    return panel -> Optional.empty();
  }

  /** Returns how many curves have their sweep, and lack trials of the search. */
  int unsearched() {
    return unsearched;
  }

  /** Returns why some least cost could not be worked out. */
  Optional<String> costless() {
    return costless.stream().findFirst();
  }
}
