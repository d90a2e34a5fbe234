package org.binsense.shell.draft;

import java.util.List;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.catalog.Kind;
import org.binsense.runner.plan.Binding;
import org.binsense.runner.plan.Stage;
import org.binsense.runner.yaml.Assignment;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.Where;

/** Binds one plug-in that a command names as {@code NAME} or {@code NAME:KEY=VALUE,...}. */
public final class StageWord {
  private StageWord() {}

  /** Each setting is a further {@code KEY=VALUE}. */
  public static <F> Binding<F> bind(
      Kind<F> kind, String word, List<String> settings, Where where, Catalog catalog) {
    Stage<F> written = Stage.read(kind, new Notation(where).stage(word));
    Node.Mapping values = written.parameters();
    for (String setting : settings) {
      values = Assignment.parse(setting).applyTo(values);
    }
    var stage = new Stage<>(kind, written.name(), values);
    return stage.bind(stage.find(catalog));
  }
}
