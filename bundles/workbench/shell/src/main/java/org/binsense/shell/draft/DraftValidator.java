package org.binsense.shell.draft;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.binsense.api.BadInputException;
import org.binsense.api.UnsuitableException;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.plan.CodeChoice;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.PipelineSpec;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.PluginSpec;
import org.binsense.runner.plan.ReferenceCurveReader;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.SourceLocation;
import org.binsense.store.SweepPoint;

/**
 * Puts an unfinished descriptor through the runner's own checks. What it still lacks gets a
 * stand-in, so that only what the user wrote can be refused.
 */
final class DraftValidator {
  private static final SourceLocation STAND_IN = new SourceLocation("(stand-in)");

  private final PluginRegistry catalog;

  DraftValidator(PluginRegistry catalog) {
    this.catalog = catalog;
  }

  /** Returns the name of a descriptor's experiment. */
  static Node experimentName(Node.Mapping root) {
    return root.get(DescriptorKeys.EXPERIMENT.key())
        .orElse(
            Node.Scalar.plain(
                DescriptorKeys.EXPERIMENT.defaultValue().orElseThrow().get(0), root.where()));
  }

  /** Returns the experiment's parameters that have neither a value nor a default. */
  List<ParameterSpec> lacking(Node.Mapping root) {
    return experiment(root).label().parameters().stream()
        .filter(spec -> spec.defaultValue().isEmpty() && root.get(spec.key()).isEmpty())
        .toList();
  }

  /** Checks the keys and these pipelines. The others may rely on a plug-in that is away for now. */
  void check(ParsedDescriptor descriptor, List<Node.Entry> pipelines, SourceLocation where) {
    Node.Mapping root = descriptor.root();
    List<ParameterSpec> lacking = lacking(root);
    for (ParameterSpec spec : lacking) {
      root = root.with(spec.key(), standIn(spec));
    }
    Plugin<ExperimentFactory> plugin = experiment(root);
    Plan plan;
    try {
      plan = plan(descriptor, root, pipelines);
    } catch (BadInputException e) {
      if (concernsStandIn(e)) {
        return;
      }
      throw e;
    }
    ReferenceCurveReader.read(plan);
    if (!pipelines.isEmpty()) {
      plan.pipelines().forEach(this::checkStages);
    }
    for (SweepPoint point : plan.grid().points()) {
      checkPoint(plan.experimentAt(point), plugin, lacking, where);
    }
  }

  private Plan plan(ParsedDescriptor descriptor, Node.Mapping root, List<Node.Entry> pipelines) {
    Node.Mapping checked =
        pipelines.isEmpty() ? standInPipelines() : new Node.Mapping(pipelines, root.where());
    return Plan.of(
        new ParsedDescriptor(descriptor.source(), root.with(DescriptorKeys.PIPELINES, checked)),
        List.of(),
        catalog);
  }

  private void checkStages(PipelineSpec pipeline) {
    pipeline.matrix().bind(pipeline.matrix().find(catalog));
    pipeline.decoders().forEach(decoder -> decoder.bind(decoder.find(catalog)));
  }

  private void checkPoint(
      PluginSpec<ExperimentFactory> stage,
      Plugin<ExperimentFactory> plugin,
      List<ParameterSpec> lacking,
      SourceLocation where) {
    try {
      CodeChoice.Coded coded = CodeChoice.apply(stage, plugin, catalog);
      coded.factory().at(coded.stage().bind(plugin).parameters());
    } catch (UnsuitableException e) {
      if (lacking.isEmpty()
          || e.parameter()
              .filter(key -> !DescriptorKeys.names(lacking).contains(key))
              .isPresent()) {
        throw where.refuse(String.valueOf(e.getMessage()));
      }
    }
  }

  private Plugin<ExperimentFactory> experiment(Node.Mapping root) {
    return PluginSpec.read(PluginKind.EXPERIMENT, experimentName(root)).find(catalog);
  }

  private static boolean concernsStandIn(BadInputException refusal) {
    return String.valueOf(refusal.getMessage()).startsWith(STAND_IN.text());
  }

  private static Node standIn(ParameterSpec spec) {
    BigDecimal least = spec.min().orElse(BigDecimal.ONE).max(BigDecimal.ONE);
    String text =
        switch (spec.type()) {
          case BOOLEAN -> "false";
          case TEXT, FILE -> "text";
          default -> spec.max().orElse(least).min(least).toPlainString();
        };
    return Node.Scalar.plain(spec.choices().stream().findFirst().orElse(text), STAND_IN);
  }

  /** A plan checks only that a pipeline's plug-ins exist, so any two will do. */
  private Node.Mapping standInPipelines() {
    List<String> names = new ArrayList<>();
    for (PluginKind<?> kind : List.of(PluginKind.MATRIX, PluginKind.DECODER)) {
      names.add(catalog.plugins(kind).stream().map(Plugin::name).findFirst().orElse("none"));
    }
    return Node.Mapping.empty(STAND_IN).with("any", new ShorthandParser(STAND_IN).pipeline(names));
  }
}
