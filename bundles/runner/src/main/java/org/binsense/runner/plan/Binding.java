package org.binsense.runner.plan;

import java.util.List;
import java.util.SortedMap;
import org.binsense.api.Parameters;
import org.binsense.runner.catalog.ParameterSpec;
import org.binsense.runner.catalog.Plugin;
import org.binsense.store.Definition;

/** One build of a plug-in, with a checked value for each parameter. Equal ones do equal work. */
public record Binding<F>(Plugin<F> plugin, SortedMap<String, List<String>> values) {
  public F factory() {
    return plugin.factory();
  }

  public Parameters parameters() {
    Parameters parameters = Parameters.defaults();
    for (ParameterSpec spec : plugin.label().parameters()) {
      parameters = parameters.with(spec.key(), values.getOrDefault(spec.key(), List.of()));
    }
    return parameters;
  }

  /** Returns a matrix's own number of rows, or else the experiment's. */
  public int rows(int asked) {
    return size(Keys.ROWS, asked);
  }

  /** Returns a matrix's own number of columns, or else the experiment's. */
  public int columns(int asked) {
    return size(Keys.COLUMNS, asked);
  }

  private int size(ParameterSpec spec, int asked) {
    List<String> own = values.get(spec.key());
    return own == null ? asked : Integer.parseInt(own.get(0));
  }

  public Definition.Stage definition() {
    return new Definition.Stage(plugin.build(), values);
  }
}
