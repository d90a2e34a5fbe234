package org.binsense.runner.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.SweepGrid;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.Plugin;
import org.binsense.store.OverlayPoint;
import org.binsense.store.SweepPoint;
import org.jspecify.annotations.Nullable;

/** Samples an experiment's bounds along the axis, finely enough to draw them as lines. */
record TheoryCurveSampler(
    Plan plan, Plugin<ExperimentFactory> experiment, MatrixSizes.@Nullable Size size) {
  private static final int MAX_STEPS = 40;
  private static final int MAX_SAMPLES = 1000;
  private static final int MAX_SIZES = 3;

  // The descriptor's own keys for a matrix's size. An experiment may take them as parameters too.
  private static final String ROWS = DescriptorKeys.ROWS.key();
  private static final String COLUMNS = DescriptorKeys.COLUMNS.key();

  /** A bound holds for one size, so a matrix of another size gets its own, named after it. */
  static List<OverlayPoint> sample(
      Plan plan, Plugin<ExperimentFactory> experiment, MatrixSizes sizes) {
    boolean takesSize =
        experiment.parameter(ROWS).isPresent() && experiment.parameter(COLUMNS).isPresent();
    List<OverlayPoint> overlay = new ArrayList<>();
    if (!takesSize || sizes.ofExperiment()) {
      overlay.addAll(new TheoryCurveSampler(plan, experiment, null).sample());
    }
    for (var size : sizes.own().stream().limit(takesSize ? MAX_SIZES : 0).toList()) {
      overlay.addAll(new TheoryCurveSampler(plan, experiment, size).sample());
    }
    return overlay;
  }

  private List<OverlayPoint> sample() {
    List<OverlayPoint> overlay = new ArrayList<>();
    SweepGrid grid = plan.grid();
    for (SweepPoint panel : grid.panels()) {
      for (double x : places(grid)) {
        SweepPoint point = panel.with(grid.axis(), x);
        add(overlay, OverlayPoint.Kind.BOUND, point, ask(point, Experiment::bounds));
      }
      if (plan.settings().target().isPresent()) {
        double target = plan.settings().target().get().value();
        SweepPoint first = panel.with(grid.axis(), grid.axisValues().get(0));
        List<Bound> bounds = ask(first, at -> at.thresholdBounds(target));
        add(overlay, OverlayPoint.Kind.THRESHOLD_BOUND, panel, bounds);
      }
    }
    return overlay;
  }

  private void add(
      List<OverlayPoint> overlay, OverlayPoint.Kind kind, SweepPoint point, List<Bound> bounds) {
    for (Bound bound : bounds) {
      if (Double.isFinite(bound.value())) {
        String name = size == null ? bound.name() : bound.name() + ", " + size;
        overlay.add(new OverlayPoint(kind, name, point, bound.value(), OptionalDouble.empty()));
      }
    }
  }

  private List<Bound> ask(SweepPoint point, Function<Experiment, List<Bound>> question) {
    try {
      Parameters given = plan.experimentAt(point).bind(experiment).parameters();
      if (size != null) {
        given = given.with(ROWS, size.rows()).with(COLUMNS, size.columns());
      }
      return List.copyOf(question.apply(experiment.factory().at(given)));
    } catch (RuntimeException | LinkageError e) {
      // The experiment may refuse a place between the user's points. That leaves a gap in a line,
      // and is no reason to lose the run.
      return List.of();
    }
  }

  private static List<Double> places(SweepGrid grid) {
    double first = grid.axisValues().get(0);
    double last = grid.axisValues().get(grid.axisValues().size() - 1);
    int steps = Math.max(1, Math.min(MAX_STEPS, MAX_SAMPLES / grid.panels().size()));
    return IntStream.rangeClosed(0, steps)
        .mapToObj(step -> step == steps ? last : first + (last - first) * step / steps)
        .map(x -> grid.integerAxis() ? Math.rint(x) : x)
        .distinct()
        .toList();
  }
}
