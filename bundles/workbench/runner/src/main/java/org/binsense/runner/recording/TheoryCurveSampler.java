package org.binsense.runner.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

/** Samples an experiment's bounds along the axis, finely enough to draw them as lines. */
final class TheoryCurveSampler {
  private static final int MAX_STEPS = 40;
  private static final int MAX_SAMPLES = 1000;
  private static final int MAX_SIZES = 3;

  // The descriptor's own keys for a matrix's size. An experiment may take them as parameters too.
  private static final String ROWS = DescriptorKeys.ROWS.key();
  private static final String COLUMNS = DescriptorKeys.COLUMNS.key();

  private TheoryCurveSampler() {}

  /** A bound holds for one size, so a matrix of another size gets its own, named after it. */
  static List<OverlayPoint> sample(
      Plan plan, Plugin<ExperimentFactory> experiment, MatrixSizes sizes) {
    if (experiment.parameter(ROWS).isEmpty() || experiment.parameter(COLUMNS).isEmpty()) {
      return sample(plan, experiment, Optional.empty());
    }
    List<OverlayPoint> overlay = new ArrayList<>();
    if (sizes.ofExperiment()) {
      overlay.addAll(sample(plan, experiment, Optional.empty()));
    }
    sizes.own().stream()
        .limit(MAX_SIZES)
        .forEach(size -> overlay.addAll(sample(plan, experiment, Optional.of(size))));
    return overlay;
  }

  private static List<OverlayPoint> sample(
      Plan plan, Plugin<ExperimentFactory> experiment, Optional<MatrixSizes.Size> size) {
    List<OverlayPoint> overlay = new ArrayList<>();
    SweepGrid grid = plan.grid();
    for (SweepPoint panel : grid.panels()) {
      for (double x : places(grid)) {
        SweepPoint point = panel.with(grid.axis(), x);
        List<Bound> bounds = ask(plan, experiment, point, size, Experiment::bounds);
        overlay.addAll(overlayPoints(OverlayPoint.Kind.BOUND, point, bounds));
      }
      if (plan.settings().target().isPresent()) {
        double target = plan.settings().target().get().value();
        SweepPoint first = panel.with(grid.axis(), grid.axisValues().get(0));
        List<Bound> bounds = ask(plan, experiment, first, size, at -> at.thresholdBounds(target));
        overlay.addAll(overlayPoints(OverlayPoint.Kind.THRESHOLD_BOUND, panel, bounds));
      }
    }
    return overlay;
  }

  private static List<OverlayPoint> overlayPoints(
      OverlayPoint.Kind kind, SweepPoint point, List<Bound> bounds) {
    return bounds.stream()
        .filter(bound -> Double.isFinite(bound.value()))
        .map(
            bound ->
                new OverlayPoint(kind, bound.name(), point, bound.value(), OptionalDouble.empty()))
        .toList();
  }

  private static List<Bound> ask(
      Plan plan,
      Plugin<ExperimentFactory> experiment,
      SweepPoint point,
      Optional<MatrixSizes.Size> size,
      Function<Experiment, List<Bound>> question) {
    try {
      Parameters given = plan.experimentAt(point).bind(experiment).parameters();
      Parameters sized =
          size.map(own -> given.with(ROWS, own.rows()).with(COLUMNS, own.columns())).orElse(given);
      String suffix = size.map(own -> ", " + own).orElse("");
      return question.apply(experiment.factory().at(sized)).stream()
          .map(bound -> new Bound(bound.name() + suffix, bound.value()))
          .toList();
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
