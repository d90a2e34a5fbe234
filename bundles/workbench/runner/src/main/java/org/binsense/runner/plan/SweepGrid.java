package org.binsense.runner.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.common.SourceLocation;
import org.binsense.common.Throwables;
import org.binsense.runner.registry.Plugin;
import org.binsense.store.SweepPoint;

/**
 * The points of a sweep: each panel with each value on the axis.
 *
 * @param extras the swept parameters that the layout does not name
 * @param axisValues the axis's values, ascending
 * @param integerAxis whether the axis takes whole numbers only
 */
public record SweepGrid(
    Layout layout,
    List<Quantity> extras,
    List<SweepPoint> panels,
    List<Double> axisValues,
    boolean integerAxis) {

  static SweepGrid read(PluginSpec<ExperimentFactory> stage, Plugin<ExperimentFactory> plugin) {
    Layout layout = layoutOf(stage, plugin);
    List<String> named = seedKeys(layout);
    List<Quantity> extras = new ArrayList<>();
    for (ParameterSpec spec : plugin.parameters()) {
      boolean swept = Sweeps.isSweep(spec, stage.nodeOf(spec.key()));
      if (swept && spec.type().isNumeric() && !named.contains(spec.key())) {
        extras.add(new Quantity(spec.key(), spec.key()));
      }
    }
    List<SweepPoint> panels = List.of(new SweepPoint(Map.of()));
    for (Quantity panel : Stream.concat(layout.panels().stream(), extras.stream()).toList()) {
      List<Double> values = values(stage, plugin, panel.key());
      SourceLocation where = stage.nodeOf(panel.key()).where();
      panels = Sweeps.cross(panels, values, where, (point, x) -> point.with(panel.key(), x));
    }
    String axis = layout.axis().key();
    List<Double> xs = values(stage, plugin, axis);
    boolean integerAxis = plugin.parameter(axis).orElseThrow().type().isWhole();
    return new SweepGrid(layout, List.copyOf(extras), panels, xs, integerAxis);
  }

  private static Layout layoutOf(
      PluginSpec<ExperimentFactory> stage, Plugin<ExperimentFactory> plugin) {
    try {
      return Objects.requireNonNull(plugin.factory().layout(), "layout returned null");
    } catch (RuntimeException | Error thrown) {
      throw stage.refuse("the %s threw %s. Mend the plug-in.", plugin, Throwables.describe(thrown));
    }
  }

  /** Returns the parameters whose values seed a point's random streams. */
  public static List<String> seedKeys(Layout layout) {
    return Stream.concat(layout.panels().stream(), Stream.of(layout.axis()))
        .map(Quantity::key)
        .toList();
  }

  private static List<Double> values(
      PluginSpec<ExperimentFactory> stage, Plugin<ExperimentFactory> plugin, String key) {
    ParameterSpec spec = plugin.parameter(key).orElse(null);
    if (spec == null || !spec.type().isNumeric() || spec.array()) {
      throw stage.refuse(
          "the layout of the %s names '%s', which is none of its numeric parameters. Declare it in the plug-in.",
          plugin, key);
    }
    return Sweeps.ascending(spec, stage.valueOf(plugin, spec));
  }

  public String axis() {
    return layout.axis().key();
  }

  public List<SweepPoint> points() {
    return panels.stream()
        .flatMap(panel -> axisValues.stream().map(x -> panel.with(axis(), x)))
        .toList();
  }
}
