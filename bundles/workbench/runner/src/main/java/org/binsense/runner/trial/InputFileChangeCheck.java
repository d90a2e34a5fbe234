package org.binsense.runner.trial;

import java.util.List;
import java.util.Optional;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.plan.InputFile;
import org.binsense.runner.plan.InputFiles;

/** Keeps work on an edited file out of the series of its old content. Call it after the work. */
public record InputFileChangeCheck(
    InputFiles files,
    ConfiguredPlugin<ExperimentFactory> experiment,
    Optional<ConfiguredPlugin<CodeFactory>> code) {
  void checkExperiment() {
    check(PluginException.EXPERIMENT, experiment);
    code.ifPresent(plugin -> check(PluginException.EXPERIMENT, plugin));
  }

  void check(int stage, ConfiguredPlugin<?> plugin) {
    for (List<InputFile> named : plugin.inputs().values()) {
      for (InputFile file : named) {
        if (!files.isUnchanged(file)) {
          throw new PluginException(
              stage,
              plugin.plugin(),
              "reads %s, which has changed since the run began. Run again, and the new content gets its own trials."
                  .formatted(file.path()));
        }
      }
    }
  }
}
