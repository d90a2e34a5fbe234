package org.binsense.runner.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;

/**
 * The settings and points of a stored run, read without its plug-ins or files.
 *
 * @param sweeps the ascending values of the panels' parameters, then of the axis. One that the
 *     descriptor leaves to its default is absent.
 */
public record StoredPlan(RunSettings settings, Map<String, List<Double>> sweeps) {
  public static StoredPlan of(ParsedDescriptor descriptor, RunMetadata metadata) {
    Map<String, List<Double>> sweeps = new LinkedHashMap<>();
    for (String key : keys(metadata)) {
      var spec = ParameterSpec.of(key, ParameterSpec.Type.NUMBER, "");
      descriptor.root().get(key).ifPresent(node -> sweeps.put(key, Sweeps.ascending(spec, node)));
    }
    return new StoredPlan(RunSettings.read(descriptor.root()), sweeps);
  }

  /** Returns the parameters that make up a point, in its order. */
  public static List<String> keys(RunMetadata metadata) {
    return Stream.of(metadata.panels(), metadata.extras(), List.of(metadata.axis()))
        .flatMap(List::stream)
        .map(Quantity::key)
        .toList();
  }

  /** Returns a parameter's values. Any point of the run shows those left to their defaults. */
  public List<Double> values(String key, SweepPoint any) {
    return sweeps.getOrDefault(key, List.of(any.get(key)));
  }
}
