package org.binsense.runner.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.Descriptor;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginChoice;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Setting;
import org.binsense.common.SourceLocation;
import org.binsense.common.SpellingHints;
import org.binsense.runner.plan.FileParameters;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.PluginSpec;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.YamlWriter;

/** The API's descriptor. Each value keeps the place where it was written, for messages. */
record EditableDescriptor(ParsedDescriptor parsed, PluginRegistry registry) implements Descriptor {
  static ParsedDescriptor parsed(Descriptor descriptor) {
    return ((EditableDescriptor) descriptor).parsed();
  }

  @Override
  public Descriptor with(Setting setting) {
    return withRoot(parsed.with(setting).root());
  }

  @Override
  public Descriptor withPipeline(String name, PluginChoice matrix, PluginChoice... decoders) {
    var where = new SourceLocation("pipeline " + name);
    var chain = new Node.Sequence(Stream.of(decoders).map(PluginSpec::toNode).toList(), where);
    Node.Mapping pipeline =
        Node.Mapping.empty(where)
            .with(DescriptorKeys.MATRIX, PluginSpec.toNode(matrix))
            .with(DescriptorKeys.DECODERS, chain);
    return withPipelines(parsed.pipelines().with(name, pipeline));
  }

  @Override
  public Descriptor without(String key) {
    requireAmong(keys(), "key", key);
    return withRoot(parsed.root().without(List.of(key)));
  }

  @Override
  public Descriptor withoutPipeline(String name) {
    requireAmong(pipelines(), "pipeline", name);
    Node.Mapping rest = parsed.pipelines().without(List.of(name));
    return rest.entries().isEmpty() ? without(DescriptorKeys.PIPELINES) : withPipelines(rest);
  }

  private static void requireAmong(List<String> valid, String what, String word) {
    if (!valid.contains(word)) {
      throw BadInputException.of(
          "the descriptor has no %s %s. %s",
          what, SpellingHints.quote(word), SpellingHints.hint(word, valid));
    }
  }

  private Descriptor withPipelines(Node.Mapping pipelines) {
    return withRoot(parsed.root().with(DescriptorKeys.PIPELINES, pipelines));
  }

  /** People write the pipelines last, so a key that is added goes before them. */
  private Descriptor withRoot(Node.Mapping root) {
    List<Node.Entry> entries = new ArrayList<>(root.entries());
    entries.sort(Comparator.comparing(entry -> entry.key().equals(DescriptorKeys.PIPELINES)));
    var sorted = new Node.Mapping(List.copyOf(entries), root.where());
    return new EditableDescriptor(new ParsedDescriptor(parsed.source(), sorted), registry);
  }

  @Override
  public Descriptor movedTo(Path file) {
    return new EditableDescriptor(FileParameters.movedTo(file, parsed, registry), registry);
  }

  @Override
  public List<String> keys() {
    return parsed.root().keys();
  }

  @Override
  public List<String> pipelines() {
    return parsed.families();
  }

  @Override
  public Optional<String> value(String key) {
    return parsed.root().get(key).map(YamlWriter::oneLine);
  }

  @Override
  public String toYaml() {
    return parsed.text();
  }

  @Override
  public List<String> missingKeys() {
    return DescriptorKeys.names(new DescriptorValidator(parsed, registry).missingParameters());
  }

  @Override
  public void validate(List<String> pipelines) {
    pipelines.forEach(name -> requireAmong(pipelines(), "pipeline", name));
    new DescriptorValidator(parsed, registry).validate(pipelines);
  }

  @Override
  public Map<String, List<String>> settableKeys() {
    Map<String, List<String>> keys = new LinkedHashMap<>();
    add(keys, "", DescriptorKeys.TOP);
    keys.put(
        DescriptorKeys.EXPERIMENT.key(),
        registry.plugins(PluginKind.EXPERIMENT).stream().map(Plugin::name).distinct().toList());
    registry
        .find(PluginKind.EXPERIMENT, parsed.experiment().text())
        .ifPresent(experiment -> add(keys, "", experiment.parameters()));
    add(keys, DescriptorKeys.TRIALS.key() + ".", DescriptorKeys.OF_TRIALS);
    add(keys, DescriptorKeys.TARGET.key() + ".", DescriptorKeys.OF_TARGET);
    for (String pipeline : pipelines()) {
      for (PluginSpec<?> spec : parsed.pluginsOf(pipeline)) {
        String name = spec.name().text();
        String part =
            spec.kind().equals(PluginKind.MATRIX)
                ? DescriptorKeys.MATRIX
                : DescriptorKeys.DECODERS + "." + name;
        String path = DescriptorKeys.PIPELINES + "." + pipeline + "." + part + ".";
        registry.find(spec.kind(), name).ifPresent(plugin -> add(keys, path, plugin.parameters()));
      }
    }
    return keys;
  }

  private static void add(Map<String, List<String>> keys, String path, List<ParameterSpec> specs) {
    specs.forEach(spec -> keys.put(path + spec.key(), spec.knownValues()));
  }
}
