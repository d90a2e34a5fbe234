package org.binsense.runner.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.runner.catalog.Plugin;
import org.binsense.runner.plan.Grid;
import org.binsense.runner.plan.Plan;
import org.binsense.store.Landmark;
import org.binsense.store.Point;

/** Samples an experiment's bounds along the axis, finely enough to draw them as lines. */
final class Bounds {
  private static final int MOST_STEPS = 40;
  private static final int MOST_SAMPLES = 1000;

  private Bounds() {}

  static List<Landmark> sample(Plan plan, Plugin<ExperimentFactory> experiment) {
    List<Landmark> landmarks = new ArrayList<>();
    for (Point panel : plan.grid().panels()) {
      for (double x : places(plan.grid())) {
        Point point = panel.with(plan.grid().axis(), x);
        bounds(plan, experiment, point).stream()
            .filter(bound -> Double.isFinite(bound.value()))
            .map(
                bound ->
                    new Landmark(
                        Landmark.Kind.BOUND,
                        bound.name(),
                        point,
                        bound.value(),
                        OptionalDouble.empty()))
            .forEach(landmarks::add);
      }
    }
    return landmarks;
  }

  private static List<Bound> bounds(Plan plan, Plugin<ExperimentFactory> experiment, Point point) {
    try {
      return experiment
          .factory()
          .at(plan.experimentAt(point).bind(experiment).parameters())
          .bounds();
    } catch (RuntimeException | LinkageError e) {
      // The experiment may refuse a place between the user's points. That leaves a gap in a line,
      // and is no reason to lose the run.
      return List.of();
    }
  }

  private static List<Double> places(Grid grid) {
    double first = grid.xs().get(0);
    double last = grid.xs().get(grid.xs().size() - 1);
    int steps = Math.max(1, Math.min(MOST_STEPS, MOST_SAMPLES / grid.panels().size()));
    return IntStream.rangeClosed(0, steps)
        .mapToObj(step -> step == steps ? last : first + (last - first) * step / steps)
        .map(x -> grid.wholeAxis() ? Math.rint(x) : x)
        .distinct()
        .toList();
  }
}
