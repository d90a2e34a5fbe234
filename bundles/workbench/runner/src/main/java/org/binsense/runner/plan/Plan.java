package org.binsense.runner.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.workbench.PluginKind;
import org.binsense.common.MessageFormats;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.Node;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;

/** What a descriptor asks for, checked against the plug-ins' declarations. It holds no plug-in. */
public record Plan(
    ParsedDescriptor descriptor,
    RunSettings rules,
    PluginSpec<ExperimentFactory> experiment,
    Optional<PluginSpec<CodeFactory>> code,
    SweepGrid grid,
    List<PipelineSpec> pipelines) {

  /**
   * Checks a descriptor.
   *
   * @param only the pipelines to keep, or none to keep all
   * @throws org.binsense.api.BadInputException with the line, cause and remedy
   */
  public static Plan of(ParsedDescriptor descriptor, List<String> only, PluginRegistry catalog) {
    return of(descriptor, only, catalog, List.of());
  }

  /**
   * Checks a descriptor whose files lie elsewhere than it says, as on another machine.
   *
   * @param copies the {@link #inputs} of a plan of this descriptor, each {@link InputFile#at} its
   *     copy. A copy with other content fails each trial that rests on it.
   */
  public static Plan of(
      ParsedDescriptor written, List<String> only, PluginRegistry catalog, List<InputFile> copies) {
    ParsedDescriptor descriptor = FileParameters.anchored(written, catalog);
    var files = new InputFiles(descriptor.folder(), copies);
    Node.Mapping top = descriptor.root();
    RunSettings rules = RunSettings.read(top);
    List<String> ownKeys = DescriptorKeys.beside(PluginKind.EXPERIMENT);
    var experiment =
        new PluginSpec<>(
            PluginKind.EXPERIMENT, descriptor.experiment(), top.without(ownKeys), files);
    Plugin<ExperimentFactory> plugin = experiment.find(catalog);
    List<String> validKeys = new ArrayList<>(DescriptorKeys.names(plugin.label().parameters()));
    validKeys.addAll(ownKeys);
    top.allowOnly(validKeys, "a descriptor of the " + plugin);

    Optional<PluginSpec<CodeFactory>> code = CodeChoice.of(experiment, plugin);
    if (code.isPresent()) {
      code.get().bind(code.get().find(catalog));
      experiment = CodeChoice.named(experiment, code.get());
    }
    SweepGrid grid = SweepGrid.read(experiment, plugin);
    List<PipelineSpec> pipelines = new PipelineReader(catalog, files).read(top, only);
    Sweeps.requireFew(
        BigDecimal.valueOf((long) grid.panels().size() * grid.xs().size() * pipelines.size()),
        top.get(grid.axis()).orElse(top).where());
    experiment.inputs(plugin);
    for (PipelineSpec pipeline : pipelines) {
      pipeline.matrix().inputs(pipeline.matrix().find(catalog));
      pipeline.decoders().forEach(decoder -> decoder.inputs(decoder.find(catalog)));
    }
    return new Plan(descriptor, rules, experiment, code, grid, pipelines);
  }

  /** Returns the files that the plug-ins' parameters name. */
  public List<InputFile> inputs() {
    return experiment.files().all();
  }

  /** Returns the experiment with one point's values in place of the sweeps. */
  public PluginSpec<ExperimentFactory> experimentAt(SweepPoint point) {
    PluginSpec<ExperimentFactory> stage = experiment;
    for (var value : point.values().entrySet()) {
      Node sweep = experiment.parameters().get(value.getKey()).orElse(experiment.name());
      stage =
          stage.with(
              value.getKey(),
              Node.Scalar.plain(MessageFormats.exact(value.getValue()), sweep.where()));
    }
    return stage;
  }

  public RunMetadata setup() {
    return new RunMetadata(
        experiment.name().text(),
        rules.seed(),
        rules.redraw(),
        grid.layout(),
        grid.extras(),
        rules.target().stream().mapToDouble(RunSettings.Target::value).findFirst());
  }
}
