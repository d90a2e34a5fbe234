package org.binsense.runner.trial;

import java.util.List;
import java.util.Optional;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.runner.plan.Binding;
import org.binsense.runner.plan.InputFile;
import org.binsense.runner.plan.InputFiles;

/** Keeps work on an edited file out of the series of its old content. Call it after the work. */
public record FileGuard(
    InputFiles files, Binding<ExperimentFactory> experiment, Optional<Binding<CodeFactory>> code) {
  void checkExperiment() {
    check(PluginFault.EXPERIMENT, experiment);
    code.ifPresent(binding -> check(PluginFault.EXPERIMENT, binding));
  }

  void check(int stage, Binding<?> binding) {
    for (List<InputFile> named : binding.inputs().values()) {
      for (InputFile file : named) {
        if (!files.isUnchanged(file)) {
          throw new PluginFault(
              stage,
              binding.plugin(),
              "reads %s, which has changed since the run began. Run again, and the new content gets its own trials."
                  .formatted(file.path()));
        }
      }
    }
  }
}
