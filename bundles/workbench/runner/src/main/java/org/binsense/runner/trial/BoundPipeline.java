package org.binsense.runner.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.binsense.api.BadInputException;
import org.binsense.api.UnsuitableException;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.code.CodeUser;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.plan.PipelineSpec;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.PluginSpec;
import org.binsense.runner.plan.SweepGrid;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.store.SeriesKey;
import org.binsense.store.SweepPoint;

/** A pipeline and its experiment, bound to one build of each plug-in. */
public record BoundPipeline(
    String name,
    Plugin<ExperimentFactory> experiment,
    ConfiguredPlugin<MatrixFactory> matrix,
    List<ConfiguredPlugin<DecoderFactory>> decoders,
    Optional<ConfiguredPlugin<CodeFactory>> code) {

  /**
   * Binds to the builds that are loaded now.
   *
   * @throws BadInputException if one is missing or refuses its parameters
   */
  public static BoundPipeline of(Plan plan, PipelineSpec pipeline, PluginRegistry registry) {
    return new BoundPipeline(
        pipeline.name(),
        plan.experiment().find(registry),
        pipeline.matrix().bind(registry),
        pipeline.decoders().stream().map(stage -> stage.bind(registry)).toList(),
        plan.code().map(stage -> stage.bind(registry)));
  }

  private ExperimentFactory withCode(Plan plan) {
    if (code.isPresent() && experiment.factory() instanceof CodeUser user) {
      return user.using(
          CheckedCode.factory(plan.code().orElseThrow(), code.get().plugin()),
          code.get().parameters());
    }
    return experiment.factory();
  }

  public boolean hasUnloadedPlugin() {
    return experiment.isUnloaded()
        || matrix.plugin().isUnloaded()
        || code.filter(bound -> bound.plugin().isUnloaded()).isPresent()
        || decoders.stream().anyMatch(decoder -> decoder.plugin().isUnloaded());
  }

  /**
   * Sets the experiment up at a point.
   *
   * @throws BadInputException if the experiment refuses the point
   * @throws PluginException if it throws anything else
   */
  public TrialContext at(Plan plan, SweepPoint point) {
    PluginSpec<ExperimentFactory> stage = plan.experimentAt(point);
    ConfiguredPlugin<ExperimentFactory> plugin = stage.bind(experiment);
    try {
      Experiment atPoint = withCode(plan).at(plugin.parameters());
      plan.settings().target().ifPresent(target -> atPoint.checkTarget(target.value()));
      double scale = atPoint.errorScale();
      if (!(scale > 0 && Double.isFinite(scale))) {
        throw new PluginException(
            PluginException.EXPERIMENT, experiment, "has an error scale of " + scale);
      }
      long seed = plan.settings().seed();
      var streams = new RandomStreams(seed, point, SweepGrid.seedKeys(plan.grid().layout()));
      List<ConfiguredPlugin<?>> plugins = new ArrayList<>(List.of(plugin, matrix));
      plugins.addAll(decoders);
      code.ifPresent(plugins::add);
      var stages = plugins.stream().map(ConfiguredPlugin::seriesKeyPart).toList();
      var seriesKey = new SeriesKey(seed, plan.settings().redraw(), stages, RandomStreams.REVISION);
      var context =
          new TrialContext(this, point, plugin, atPoint, scale, streams, seriesKey, stage.files());
      context.checkExperimentFiles();
      return context;
    } catch (UnsuitableException refusal) {
      throw stage.locationOf(refusal).refuse(PluginException.sentence(refusal));
    } catch (BadInputException ofCode) {
      throw ofCode;
    } catch (Throwable thrown) {
      throw PluginException.wrap(PluginException.EXPERIMENT, experiment, thrown);
    }
  }
}
