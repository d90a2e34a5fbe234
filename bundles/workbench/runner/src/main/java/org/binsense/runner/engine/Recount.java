package org.binsense.runner.engine;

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
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.catalog.Kind;
import org.binsense.runner.plan.Outline;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.Rules;
import org.binsense.runner.trial.Lineup;
import org.binsense.store.BadInputException;
import org.binsense.store.Definition;
import org.binsense.store.Point;
import org.binsense.store.Site;
import org.binsense.store.Stop;
import org.binsense.store.StoreWriter;

/** Takes each curve of a merge along the route of a single run, as far as the stored trials go. */
final class Recount {
  private record Place(String pipeline, Point point) {}

  /** No series has this number. */
  private static final long NO_SERIES = 0;

  private final StoreWriter store;
  private final Part lead;
  private final Rules rules;
  private final Supplier<Catalog> catalog;
  private final Shortfall shortfall;
  private final Map<Place, Site> sites = new HashMap<>();
  private final String axis;
  private final List<Double> xs;
  private final boolean wholeAxis;
  private final List<Point> panels;
  private final List<String> costless = new ArrayList<>();
  private int unsearched;

  /** There must be a site. The catalog is asked for only if there is a target. */
  Recount(
      StoreWriter store,
      Part lead,
      Collection<Site> known,
      Supplier<Catalog> catalog,
      Shortfall shortfall) {
    this.store = store;
    this.lead = lead;
    this.rules = lead.outline().rules();
    this.catalog = catalog;
    this.shortfall = shortfall;
    known.forEach(site -> sites.put(new Place(site.pipeline(), site.point()), site));
    Point any = known.iterator().next().point();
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
            .find(Kind.EXPERIMENT, lead.setup().experiment())
            .flatMap(experiment -> experiment.parameter(axis))
            .map(spec -> spec.type().isWhole())
            .orElse(true);
  }

  private List<Point> panels(Point any) {
    List<Point> all = List.of(new Point(Map.of()));
    for (String key : Outline.keys(lead.setup())) {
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
  boolean write(String pipeline, Optional<Definition> definition, boolean failed) {
    Function<Point, Optional<Goal>> goals = goals(pipeline, definition);
    boolean whole = true;
    for (Point panel : panels) {
      var route = new Route(rules, xs, wholeAxis, goals.apply(panel));
      try {
        follow(route, pipeline, panel, failed);
      } catch (LeastCost.Fault fault) {
        costless.add("the pipeline " + pipeline + " " + fault.getMessage());
        whole = false;
      }
      route.threshold(pipeline, panel).ifPresent(store::put);
      whole &= !route.isPartial();
    }
    return whole;
  }

  private void follow(Route route, String pipeline, Point panel, boolean failed) {
    Map<Double, Long> had = new HashMap<>();
    boolean searching = false;
    for (List<Route.Order> orders = route.next(); !orders.isEmpty(); orders = route.next()) {
      for (Route.Order order : orders) {
        Point point = panel.with(axis, order.x());
        Site site =
            sites.getOrDefault(new Place(pipeline, point), new Site(pipeline, point, NO_SERIES, 1));
        Survey survey =
            Survey.of(store, site, rules.redraw(), order, Thread.currentThread()::isInterrupted);
        if (Thread.interrupted()) {
          throw new CancellationException();
        }
        Count count = survey.count;
        route.add(order.x(), count);
        if (count.trials() > had.getOrDefault(order.x(), 0L)) {
          had.put(order.x(), count.trials());
          Stop lacking = failed ? Stop.FAILED : Stop.UNFINISHED;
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

  private Function<Point, Optional<Goal>> goals(String pipeline, Optional<Definition> definition) {
    Rules.Target target = rules.target().orElse(null);
    if (target == null || lead.setup().cost().isEmpty() || definition.isEmpty()) {
      return panel -> rules.target().map(Goal::crossing);
    }
    try {
      Plan plan = Plan.of(lead.descriptor(), List.of(pipeline), catalog.get());
      Lineup lineup = Lineup.of(plan, plan.pipelines().get(0), catalog.get());
      String digest = definition.get().stages().get(0).build().digest();
      if (lineup.experiment().build().digest().equals(digest)) {
        return panel -> Optional.of(new LeastCost(plan, lineup, panel, target));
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
