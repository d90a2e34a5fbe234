package org.binsense.runner.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.catalog.Keys;
import org.binsense.runner.catalog.Kind;
import org.binsense.runner.catalog.Plugin;
import org.binsense.runner.yaml.Node;
import org.binsense.store.Point;
import org.binsense.store.Setup;

/** What a descriptor asks for, checked against the plug-ins' declarations. It holds no plug-in. */
public record Plan(
    Descriptor descriptor,
    Rules rules,
    Stage<ExperimentFactory> experiment,
    Optional<Stage<CodeFactory>> code,
    Grid grid,
    List<PipelineSpec> pipelines) {

  /**
   * Checks a descriptor.
   *
   * @param only the pipelines to keep, or none to keep all
   * @throws org.binsense.store.BadInputException with the line, cause and remedy
   */
  public static Plan of(Descriptor descriptor, List<String> only, Catalog catalog) {
    return of(descriptor, only, catalog, List.of());
  }

  /**
   * Checks a descriptor whose files lie elsewhere than it says, as on another machine.
   *
   * @param copies the {@link #inputs} of a plan of this descriptor, each {@link InputFile#at} its
   *     copy. A copy with other content fails each trial that rests on it.
   */
  public static Plan of(
      Descriptor written, List<String> only, Catalog catalog, List<InputFile> copies) {
    Descriptor descriptor = FileParameters.anchored(written, catalog);
    var files = new InputFiles(descriptor.folder(), copies);
    Node.Mapping top = descriptor.root();
    Rules rules = Rules.read(top);
    List<String> ownKeys = Keys.beside(Kind.EXPERIMENT);
    var experiment = new Stage<>(Kind.EXPERIMENT, experimentName(top), top.without(ownKeys), files);
    Plugin<ExperimentFactory> plugin = experiment.find(catalog);
    List<String> validKeys = new ArrayList<>(Keys.names(plugin.label().parameters()));
    validKeys.addAll(ownKeys);
    top.allowOnly(validKeys, "a descriptor of the " + plugin);

    Optional<Stage<CodeFactory>> code = CodeChoice.of(experiment, plugin);
    if (code.isPresent()) {
      code.get().bind(code.get().find(catalog));
      experiment = CodeChoice.named(experiment, code.get());
    }
    Grid grid = Grid.read(experiment, plugin);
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

  private static Node.Scalar experimentName(Node.Mapping top) {
    Node written = top.get(Keys.EXPERIMENT.key()).orElse(null);
    return written == null
        ? Node.Scalar.plain(Keys.EXPERIMENT.fallback().orElseThrow().get(0), top.where())
        : Node.Scalar.plain(Values.text(Keys.EXPERIMENT, written), written.where());
  }

  /** Returns the experiment with one point's values in place of the sweeps. */
  public Stage<ExperimentFactory> experimentAt(Point point) {
    Stage<ExperimentFactory> stage = experiment;
    for (var value : point.values().entrySet()) {
      Node sweep = experiment.parameters().get(value.getKey()).orElse(experiment.name());
      stage =
          stage.with(
              value.getKey(), Node.Scalar.plain(Point.text(value.getValue()), sweep.where()));
    }
    return stage;
  }

  public Setup setup() {
    Layout layout = grid.layout();
    return new Setup(
        experiment.name().text(),
        rules.seed(),
        rules.redraw(),
        layout.metric(),
        layout.axis(),
        layout.panels(),
        grid.extras(),
        layout.mark(),
        rules.target().stream().mapToDouble(Rules.Target::value).findFirst(),
        layout.losses(),
        layout.cost(),
        layout.costDetails());
  }
}
