package org.binsense.runner.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.binsense.api.BadInputException;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginChoice;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Setting;
import org.binsense.common.SourceLocation;
import org.binsense.common.SpellingHints;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.DescriptorOverride;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.YamlReader;

/** A plug-in's name and parameters as written. It can be bound to whichever build is loaded. */
public record PluginSpec<F>(
    PluginKind<F> kind, Node.Scalar name, Node.Mapping parameters, InputFiles files) {
  /** Makes one whose paths start at the current folder. */
  public PluginSpec(PluginKind<F> kind, Node.Scalar name, Node.Mapping parameters) {
    this(kind, name, parameters, InputFiles.inCurrentFolder());
  }

  /** Reads {@code name} or {@code {type: name, key: value}}. */
  public static <F> PluginSpec<F> read(PluginKind<F> kind, Node node) {
    Node.Mapping mapping =
        node instanceof Node.Mapping longForm
            ? longForm
            : Node.Mapping.empty(node.where()).with(DescriptorKeys.TYPE, node);
    Node type =
        mapping
            .get(DescriptorKeys.TYPE)
            .orElseThrow(
                () ->
                    node.where()
                        .refuse(
                            "this %s has no 'type'. Write it as {type: NAME, KEY: VALUE}.", kind));
    if (!(type instanceof Node.Scalar name) || name.isNull()) {
      throw type.where()
          .refuse("the %s must be a name or {type: NAME}, not %s.", kind, type.describe());
    }
    return new PluginSpec<>(kind, name, mapping.without(List.of(DescriptorKeys.TYPE)));
  }

  /** Reads what a caller of the API chose. Its paths start at the current folder. */
  public static <F> PluginSpec<F> of(PluginKind<F> kind, PluginChoice choice) {
    return read(kind, toNode(choice));
  }

  /** Returns a choice as a descriptor would write it. */
  public static Node toNode(PluginChoice choice) {
    var where = new SourceLocation(choice.origin());
    String plugin = choice.plugin();
    Node node =
        plugin.startsWith("{") ? YamlReader.value(plugin, where) : Node.Scalar.plain(plugin, where);
    for (Setting setting : choice.settings()) {
      Node.Mapping longForm =
          node instanceof Node.Mapping mapping
              ? mapping
              : Node.Mapping.empty(where).with(DescriptorKeys.TYPE, node);
      node = DescriptorOverride.of(setting).applyTo(longForm);
    }
    return node;
  }

  PluginSpec<F> with(String key, Node value) {
    return new PluginSpec<>(kind, name, parameters.with(key, value), files);
  }

  PluginSpec<F> withFiles(InputFiles ofPlan) {
    return new PluginSpec<>(kind, name, parameters, ofPlan);
  }

  /** Returns the plug-in that the name means now. */
  public Plugin<F> find(PluginRegistry registry) {
    return registry.find(kind, name.text()).orElseThrow(() -> unknown(registry));
  }

  void checkKeys(Plugin<F> plugin) {
    List<String> valid = DescriptorKeys.names(plugin.parameters());
    if (valid.isEmpty() && !parameters.entries().isEmpty()) {
      Node.Entry first = parameters.entries().get(0);
      throw first
          .where()
          .refuse("the %s has no parameters. Delete %s.", plugin, SpellingHints.quote(first.key()));
    }
    parameters.requireKeysAmong(valid, "the " + plugin);
  }

  /** Checks one value for each parameter against the plug-in's declaration. */
  public ConfiguredPlugin<F> bind(Plugin<F> plugin) {
    checkKeys(plugin);
    SortedMap<String, List<String>> values = new TreeMap<>();
    for (ParameterSpec spec : plugin.parameters()) {
      var given = parameters.get(spec.key()).map(node -> ParameterValueParser.items(spec, node));
      var defaultValue =
          spec.defaultValue()
              .map(
                  items ->
                      items.stream()
                          .map(item -> ParameterValueParser.ofDefault(spec, item))
                          .toList());
      given.or(() -> defaultValue).ifPresent(items -> values.put(spec.key(), items));
      if (!values.containsKey(spec.key()) && !DescriptorKeys.OF_MATRIX.contains(spec)) {
        throw missing(plugin, spec);
      }
    }
    Map<String, List<InputFile>> inputs = inputs(plugin);
    inputs.forEach(
        (key, found) -> values.put(key, found.stream().map(InputFile::identity).toList()));
    return new ConfiguredPlugin<>(plugin, values, inputs);
  }

  /** Finds the files that the parameters name, by key. */
  Map<String, List<InputFile>> inputs(Plugin<F> plugin) {
    Map<String, List<InputFile>> inputs = new TreeMap<>();
    for (ParameterSpec spec : plugin.metadata().parameters()) {
      if (spec.type() == ParameterSpec.Type.FILE) {
        Optional<Node> node = parameters.get(spec.key());
        SourceLocation where = node.orElse(name).where();
        node.map(given -> ParameterValueParser.items(spec, given))
            .or(spec::defaultValue)
            .map(paths -> paths.stream().map(path -> files.find(path, where)).toList())
            .ifPresent(found -> inputs.put(spec.key(), found));
      }
    }
    return inputs;
  }

  /** Checks the values that were given, and returns those alone. */
  public Parameters givenParameters(Plugin<F> plugin) {
    checkKeys(plugin);
    inputs(plugin);
    Parameters given = Parameters.defaults();
    for (ParameterSpec spec : plugin.parameters()) {
      Node node = parameters.get(spec.key()).orElse(null);
      given = node == null ? given : given.with(spec.key(), ParameterValueParser.items(spec, node));
    }
    return given;
  }

  /** Returns a single-valued parameter as written, or else its default. */
  Node valueOf(Plugin<F> plugin, ParameterSpec spec) {
    return parameters
        .get(spec.key())
        .or(() -> spec.defaultValue().map(items -> Node.Scalar.plain(items.get(0), name.where())))
        .orElseThrow(() -> missing(plugin, spec));
  }

  private BadInputException missing(Plugin<F> plugin, ParameterSpec spec) {
    return name.where()
        .refuse(
            "the %s needs '%s'. Add it. %s"
                .formatted(plugin, spec.key(), spec.description())
                .strip());
  }

  /** Returns the line of the parameter that a plug-in refused, or else that of the name. */
  public SourceLocation locationOf(UnsuitableException refusal) {
    return refusal.parameter().flatMap(parameters::get).orElse(name).where();
  }

  private BadInputException unknown(PluginRegistry registry) {
    boolean versioned = name.text().contains("@");
    Stream<String> known =
        registry.plugins(kind).stream()
            .map(plugin -> plugin.name() + (versioned ? "@" + plugin.metadata().version() : ""));
    return name.where()
        .refuse(
            "there is no %s %s. %s",
            kind,
            SpellingHints.quote(name.text()),
            SpellingHints.hint(name.text(), known.toList()));
  }
}
