package org.binsense.runner.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.common.SpellingHints;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.Node;

/** Reads {@code pipelines}, and makes one pipeline for each combination of swept parameters. */
final class PipelineReader {
  private static final String EXAMPLE = "{matrix: gallager, decoders: [bp]}";
  private static final int LONGEST_NAME = 200;

  /** One value of a swept parameter. Stage 0 is the matrix, and the decoders follow. */
  private record Choice(int stage, String key, Node.Scalar value) {}

  private final PluginRegistry registry;
  private final InputFiles files;

  PipelineReader(PluginRegistry registry, InputFiles files) {
    this.files = files;
    this.registry = registry;
  }

  /** Reads those that {@code only} names, or all if it is empty. The rest need no plug-ins. */
  List<PipelineSpec> read(Node.Mapping top, List<String> only) {
    Node node = top.get(DescriptorKeys.PIPELINES).orElse(Node.Mapping.empty(top.where()));
    if (!(node instanceof Node.Mapping pipelines) || pipelines.entries().isEmpty()) {
      throw node.where()
          .refuse("'pipelines' must name at least one, as in pipelines: {mine: " + EXAMPLE + "}.");
    }
    List<PipelineSpec> all = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Node.Entry entry : pipelines.entries()) {
      if (only.isEmpty()
          || only.stream().anyMatch(name -> PipelineSpec.mayBeOf(name, entry.key()))) {
        for (PipelineSpec pipeline : expand(entry)) {
          if (!names.add(pipeline.name())) {
            throw entry
                .where()
                .refuse(
                    "two pipelines are called "
                        + SpellingHints.quote(pipeline.name())
                        + ". Rename one.");
          }
          all.add(pipeline);
        }
        Sweeps.checkRowLimit(BigDecimal.valueOf(all.size()), entry.where());
      }
    }
    List<String> valid =
        Stream.concat(
                pipelines.entries().stream().map(Node.Entry::key),
                all.stream().map(PipelineSpec::name))
            .toList();
    for (String name : only) {
      if (!valid.contains(name)) {
        throw pipelines
            .where()
            .refuse(
                "there is no pipeline %s. %s",
                SpellingHints.quote(name), SpellingHints.hint(name, valid));
      }
    }
    return all.stream()
        .filter(one -> only.isEmpty() || only.contains(one.name()) || only.contains(one.family()))
        .toList();
  }

  private List<PipelineSpec> expand(Node.Entry entry) {
    String family = entry.key();
    if (family.isBlank()
        || family.length() > LONGEST_NAME
        || family.chars().anyMatch(Character::isISOControl)) {
      throw entry
          .where()
          .refuse("a pipeline's name must be one line of 1 to " + LONGEST_NAME + " characters.");
    }
    if (!(entry.value() instanceof Node.Mapping parts)) {
      throw entry
          .where()
          .refuse("a pipeline looks like " + EXAMPLE + ", not " + entry.value().describe() + ".");
    }
    parts.requireKeysAmong(List.of(DescriptorKeys.MATRIX, DescriptorKeys.DECODERS), "a pipeline");
    PluginSpec<MatrixFactory> matrix =
        PluginSpec.read(PluginKind.MATRIX, part(entry, parts, DescriptorKeys.MATRIX))
            .withFiles(files);
    Node chain = part(entry, parts, DescriptorKeys.DECODERS);
    List<PluginSpec<DecoderFactory>> decoders =
        chain.asList().stream()
            .map(item -> PluginSpec.read(PluginKind.DECODER, item).withFiles(files))
            .toList();
    if (decoders.isEmpty()) {
      throw chain.where().refuse("'decoders' is empty. Name one, as in [bp].");
    }
    List<List<Choice>> combinations = sweep(List.of(List.of()), 0, matrix);
    for (int i = 0; i < decoders.size(); i++) {
      combinations = sweep(combinations, i + 1, decoders.get(i));
    }
    return combinations.stream()
        .map(choices -> pipeline(family, matrix, decoders, choices))
        .toList();
  }

  private static Node part(Node.Entry entry, Node.Mapping parts, String key) {
    return parts
        .get(key)
        .orElseThrow(
            () ->
                entry
                    .where()
                    .refuse(
                        "the pipeline %s has no '%s'. It should look like %s.",
                        SpellingHints.quote(entry.key()), key, EXAMPLE));
  }

  private <F> List<List<Choice>> sweep(List<List<Choice>> starts, int index, PluginSpec<F> stage) {
    Plugin<F> plugin = stage.find(registry);
    stage.checkKeys(plugin);
    List<List<Choice>> combinations = starts;
    for (ParameterSpec spec : plugin.parameters()) {
      Node node = stage.parameters().get(spec.key()).orElse(null);
      if (node != null && Sweeps.isSweep(spec, node)) {
        combinations =
            Sweeps.cross(
                combinations,
                Sweeps.values(spec, node),
                node.where(),
                (start, value) ->
                    Stream.concat(start.stream(), Stream.of(new Choice(index, spec.key(), value)))
                        .toList());
      }
    }
    return combinations;
  }

  private static PipelineSpec pipeline(
      String family,
      PluginSpec<MatrixFactory> matrix,
      List<PluginSpec<DecoderFactory>> decoders,
      List<Choice> choices) {
    PluginSpec<MatrixFactory> chosenMatrix = matrix;
    List<PluginSpec<DecoderFactory>> chosenDecoders = new ArrayList<>(decoders);
    for (Choice choice : choices) {
      if (choice.stage() == 0) {
        chosenMatrix = chosenMatrix.with(choice.key(), choice.value());
      } else {
        int place = choice.stage() - 1;
        chosenDecoders.set(place, chosenDecoders.get(place).with(choice.key(), choice.value()));
      }
    }
    String suffix =
        choices.stream()
            .map(choice -> choice.key() + "=" + choice.value().text())
            .collect(Collectors.joining(",", "[", "]"));
    return new PipelineSpec(
        choices.isEmpty() ? family : family + suffix,
        family,
        chosenMatrix,
        List.copyOf(chosenDecoders));
  }
}
