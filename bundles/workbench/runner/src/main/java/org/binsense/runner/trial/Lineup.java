package org.binsense.runner.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.binsense.api.UnsuitableException;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.code.CodeUser;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.catalog.Plugin;
import org.binsense.runner.plan.Binding;
import org.binsense.runner.plan.Grid;
import org.binsense.runner.plan.PipelineSpec;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.Stage;
import org.binsense.store.BadInputException;
import org.binsense.store.Definition;
import org.binsense.store.Point;

/** A pipeline and its experiment, bound to one build of each plug-in. */
public record Lineup(
    Plugin<ExperimentFactory> experiment,
    Binding<MatrixFactory> matrix,
    List<Binding<DecoderFactory>> decoders,
    Optional<Binding<CodeFactory>> code) {

  /**
   * Binds to the builds in service now.
   *
   * @throws BadInputException if one is missing or refuses its parameters
   */
  public static Lineup of(Plan plan, PipelineSpec pipeline, Catalog catalog) {
    return new Lineup(
        plan.experiment().find(catalog),
        bind(pipeline.matrix(), catalog),
        pipeline.decoders().stream().map(stage -> bind(stage, catalog)).toList(),
        plan.code().map(stage -> bind(stage, catalog)));
  }

  private static <F> Binding<F> bind(Stage<F> stage, Catalog catalog) {
    return stage.bind(stage.find(catalog));
  }

  private ExperimentFactory withCode(Plan plan) {
    if (code.isPresent() && experiment.factory() instanceof CodeUser user) {
      return user.using(
          GuardedCode.factory(plan.code().orElseThrow(), code.get().plugin()),
          code.get().parameters());
    }
    return experiment.factory();
  }

  public boolean isWithdrawn() {
    return experiment.isWithdrawn()
        || matrix.plugin().isWithdrawn()
        || code.filter(bound -> bound.plugin().isWithdrawn()).isPresent()
        || decoders.stream().anyMatch(decoder -> decoder.plugin().isWithdrawn());
  }

  /**
   * Sets the experiment up at a point.
   *
   * @throws BadInputException if the experiment refuses the point
   * @throws PluginFault if it throws anything else
   */
  public Cell at(Plan plan, Point point) {
    Stage<ExperimentFactory> stage = plan.experimentAt(point);
    Binding<ExperimentFactory> binding = stage.bind(experiment);
    try {
      Experiment atPoint = withCode(plan).at(binding.parameters());
      plan.rules().target().ifPresent(target -> atPoint.checkTarget(target.value()));
      double scale = atPoint.errorScale();
      if (!(scale > 0 && Double.isFinite(scale))) {
        throw new PluginFault(PluginFault.EXPERIMENT, experiment, "has an error scale of " + scale);
      }
      var streams = new Streams(plan.rules().seed(), point, Grid.seedKeys(plan.grid().layout()));
      List<Binding<?>> bindings = new ArrayList<>(List.of(binding, matrix));
      bindings.addAll(decoders);
      code.ifPresent(bindings::add);
      var definition =
          new Definition(
              plan.rules().seed(),
              plan.rules().redraw(),
              bindings.stream().map(Binding::definition).toList());
      var files = new FileGuard(stage.files(), binding, code);
      files.checkExperiment();
      return new Cell(this, point, atPoint, scale, streams, definition, files);
    } catch (UnsuitableException refusal) {
      throw stage.blame(refusal).refuse(PluginFault.sentence(refusal));
    } catch (BadInputException ofCode) {
      throw ofCode;
    } catch (Throwable thrown) {
      throw PluginFault.wrap(PluginFault.EXPERIMENT, experiment, thrown);
    }
  }
}
