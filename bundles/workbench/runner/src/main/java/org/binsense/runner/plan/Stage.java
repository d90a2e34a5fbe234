package org.binsense.runner.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.catalog.Keys;
import org.binsense.runner.catalog.Kind;
import org.binsense.runner.catalog.Names;
import org.binsense.runner.catalog.ParameterSpec;
import org.binsense.runner.catalog.Plugin;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.Where;
import org.binsense.store.BadInputException;

/** A plug-in's name and parameters as written. It can be bound to whichever build is in service. */
public record Stage<F>(Kind<F> kind, Node.Scalar name, Node.Mapping parameters, InputFiles files) {
  /** Makes a stage whose paths start at the current folder. */
  public Stage(Kind<F> kind, Node.Scalar name, Node.Mapping parameters) {
    this(kind, name, parameters, InputFiles.inCurrentFolder());
  }

  /** Reads {@code name} or {@code {type: name, key: value}}. */
  public static <F> Stage<F> read(Kind<F> kind, Node node) {
    Node.Mapping mapping =
        node instanceof Node.Mapping longForm
            ? longForm
            : Node.Mapping.empty(node.where()).with(Keys.TYPE, node);
    Node type =
        mapping
            .get(Keys.TYPE)
            .orElseThrow(
                () ->
                    node.where()
                        .refuse(
                            "this %s has no 'type'. Write it as {type: NAME, KEY: VALUE}."
                                .formatted(kind)));
    if (!(type instanceof Node.Scalar name) || name.isNull()) {
      throw type.where()
          .refuse(
              "the %s must be a name or {type: NAME}, not %s.".formatted(kind, type.describe()));
    }
    return new Stage<>(kind, name, mapping.without(List.of(Keys.TYPE)));
  }

  Stage<F> with(String key, Node value) {
    return new Stage<>(kind, name, parameters.with(key, value), files);
  }

  Stage<F> among(InputFiles ofPlan) {
    return new Stage<>(kind, name, parameters, ofPlan);
  }

  /** Returns the plug-in that the name means now. */
  public Plugin<F> find(Catalog catalog) {
    return catalog.find(kind, name.text()).orElseThrow(() -> unknown(catalog));
  }

  /** Returns the parameters that this stage may be given. */
  public static List<ParameterSpec> specs(Plugin<?> plugin) {
    List<ParameterSpec> specs = new ArrayList<>(plugin.label().parameters());
    if (plugin.kind().equals(Kind.MATRIX)) {
      specs.addAll(Keys.OF_MATRIX);
    }
    return specs;
  }

  void checkKeys(Plugin<F> plugin) {
    List<String> valid = Keys.names(specs(plugin));
    if (valid.isEmpty() && !parameters.entries().isEmpty()) {
      Node.Entry first = parameters.entries().get(0);
      throw first
          .where()
          .refuse(
              "the %s has no parameters. Delete %s.".formatted(plugin, Names.quote(first.key())));
    }
    parameters.allowOnly(valid, "the " + plugin);
  }

  /** Checks one value for each parameter against the plug-in's declaration. */
  public Binding<F> bind(Plugin<F> plugin) {
    checkKeys(plugin);
    SortedMap<String, List<String>> values = new TreeMap<>();
    for (ParameterSpec spec : specs(plugin)) {
      var given = parameters.get(spec.key()).map(node -> Values.items(spec, node));
      var fallback =
          spec.fallback()
              .map(items -> items.stream().map(item -> Values.ofDefault(spec, item)).toList());
      given.or(() -> fallback).ifPresent(items -> values.put(spec.key(), items));
      if (!values.containsKey(spec.key()) && !Keys.OF_MATRIX.contains(spec)) {
        throw missing(plugin, spec);
      }
    }
    Map<String, List<InputFile>> inputs = inputs(plugin);
    inputs.forEach(
        (key, found) -> values.put(key, found.stream().map(InputFile::identity).toList()));
    return new Binding<>(plugin, values, inputs);
  }

  /** Finds the files that the parameters name, by key. */
  Map<String, List<InputFile>> inputs(Plugin<F> plugin) {
    Map<String, List<InputFile>> inputs = new TreeMap<>();
    for (ParameterSpec spec : plugin.label().parameters()) {
      if (spec.type() == ParameterSpec.Type.FILE) {
        Optional<Node> node = parameters.get(spec.key());
        Where where = node.orElse(name).where();
        node.map(given -> Values.items(spec, given))
            .or(spec::fallback)
            .map(paths -> paths.stream().map(path -> files.find(path, where)).toList())
            .ifPresent(found -> inputs.put(spec.key(), found));
      }
    }
    return inputs;
  }

  /** Checks the values that were given, and returns those alone. */
  public Parameters given(Plugin<F> plugin) {
    checkKeys(plugin);
    inputs(plugin);
    Parameters given = Parameters.defaults();
    for (ParameterSpec spec : specs(plugin)) {
      Node node = parameters.get(spec.key()).orElse(null);
      given = node == null ? given : given.with(spec.key(), Values.items(spec, node));
    }
    return given;
  }

  /** Returns a single-valued parameter as written, or else its default. */
  Node valueOf(Plugin<F> plugin, ParameterSpec spec) {
    return parameters
        .get(spec.key())
        .or(() -> spec.fallback().map(items -> Node.Scalar.plain(items.get(0), name.where())))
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
  public Where blame(UnsuitableException refusal) {
    return refusal.parameter().flatMap(parameters::get).orElse(name).where();
  }

  private BadInputException unknown(Catalog catalog) {
    boolean versioned = name.text().contains("@");
    Stream<String> known =
        catalog.plugins(kind).stream()
            .map(plugin -> plugin.name() + (versioned ? "@" + plugin.label().version() : ""));
    return name.where()
        .refuse(
            "there is no %s %s. %s"
                .formatted(
                    kind, Names.quote(name.text()), Names.hint(name.text(), known.toList())));
  }
}
