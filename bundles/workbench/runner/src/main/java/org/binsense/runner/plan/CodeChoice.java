package org.binsense.runner.plan;

import java.util.Optional;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.code.CodeUser;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.yaml.Node;

/** Reads which code an experiment is to use. */
public final class CodeChoice {
  private CodeChoice() {}

  /** Returns the code that the descriptor names, or the default, if the experiment uses one. */
  public static Optional<PluginSpec<CodeFactory>> of(
      PluginSpec<ExperimentFactory> stage, Plugin<ExperimentFactory> experiment) {
    if (!(experiment.factory() instanceof CodeUser)) {
      return Optional.empty();
    }
    ParameterSpec spec = experiment.parameter(DescriptorKeys.CODE).orElse(null);
    if (spec == null || spec.type() != ParameterSpec.Type.TEXT || spec.array()) {
      throw stage.refuse(
          "the %s uses a code, but has no string parameter '%s'. Declare it in the plug-in.",
          experiment, DescriptorKeys.CODE);
    }
    Node written = stage.valueOf(experiment, spec);
    return Optional.of(PluginSpec.read(PluginKind.CODE, written, stage.files()));
  }

  /** Returns the experiment's factory with its code, if it uses one. */
  public static ExperimentFactory factory(
      Plugin<ExperimentFactory> experiment, Optional<ConfiguredPlugin<CodeFactory>> code) {
    return code.isPresent() && experiment.factory() instanceof CodeUser user
        ? user.using(code.get().factory(), code.get().parameters())
        : experiment.factory();
  }

  /** Replaces the code and its parameters by its name, since the experiment declared a string. */
  public static PluginSpec<ExperimentFactory> withCodeName(
      PluginSpec<ExperimentFactory> experiment, Optional<PluginSpec<CodeFactory>> code) {
    return code.map(chosen -> experiment.with(DescriptorKeys.CODE, chosen.name()))
        .orElse(experiment);
  }
}
