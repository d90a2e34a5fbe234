package org.binsense.runner.plan;

import java.util.Optional;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.code.CodeUser;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.Node;

/** Reads which code an experiment is to use. */
public final class CodeChoice {
  static final String KEY = "code";

  /** An experiment that has its code, if it uses one. */
  public record WithCode(ExperimentFactory factory, PluginSpec<ExperimentFactory> spec) {}

  private CodeChoice() {}

  /**
   * Returns the code that the descriptor names for the experiment, or its default, if it uses one.
   */
  public static Optional<PluginSpec<CodeFactory>> of(
      PluginSpec<ExperimentFactory> stage, Plugin<ExperimentFactory> experiment) {
    if (!(experiment.factory() instanceof CodeUser)) {
      return Optional.empty();
    }
    ParameterSpec spec =
        experiment
            .parameter(KEY)
            .filter(found -> found.type() == ParameterSpec.Type.TEXT && !found.array())
            .orElseThrow(
                () ->
                    stage
                        .name()
                        .where()
                        .refuse(
                            "the %s uses a code, but has no string parameter '%s'. Declare it in the plug-in.",
                            experiment, KEY));
    Node written = stage.valueOf(experiment, spec);
    return Optional.of(PluginSpec.read(PluginKind.CODE, written).withFiles(stage.files()));
  }

  /** Returns the experiment's factory with its code, and the parameters to give that factory. */
  public static WithCode apply(
      PluginSpec<ExperimentFactory> stage,
      Plugin<ExperimentFactory> experiment,
      PluginRegistry registry) {
    Optional<PluginSpec<CodeFactory>> choice = of(stage, experiment);
    if (choice.isPresent() && experiment.factory() instanceof CodeUser user) {
      ConfiguredPlugin<CodeFactory> code = choice.get().bind(choice.get().find(registry));
      return new WithCode(
          user.using(code.factory(), code.parameters()), withCodeName(stage, choice.get()));
    }
    return new WithCode(experiment.factory(), stage);
  }

  /** Replaces the code and its parameters by its name, since the experiment declared a string. */
  public static PluginSpec<ExperimentFactory> withCodeName(
      PluginSpec<ExperimentFactory> experiment, PluginSpec<CodeFactory> code) {
    return experiment.with(KEY, code.name());
  }
}
