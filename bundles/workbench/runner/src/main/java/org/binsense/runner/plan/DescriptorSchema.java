package org.binsense.runner.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.binsense.api.code.CodeUser;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;

/** The JSON Schema of descriptors for the loaded plug-ins. Draft 7 is what editors know best. */
public final class DescriptorSchema {
  private DescriptorSchema() {}

  public static String of(PluginRegistry registry) {
    List<JsonObjectBuilder> experiments = new ArrayList<>();
    for (Plugin<?> plugin : registry.plugins(PluginKind.EXPERIMENT)) {
      List<String> required = new ArrayList<>();
      if (!DescriptorKeys.EXPERIMENT.defaultValue().orElseThrow().contains(plugin.name())) {
        required.add(DescriptorKeys.EXPERIMENT.key());
      }
      JsonObjectBuilder names = new JsonObjectBuilder().withTexts("enum", names(plugin, registry));
      experiments.add(
          new JsonObjectBuilder()
              .with(
                  "if",
                  new JsonObjectBuilder()
                      .with(
                          "properties",
                          new JsonObjectBuilder().with(DescriptorKeys.EXPERIMENT.key(), names))
                      .withTexts("required", required))
              .with("then", descriptorOf(plugin)));
    }
    JsonObjectBuilder root =
        new JsonObjectBuilder()
            .withText("$schema", "http://json-schema.org/draft-07/schema#")
            .withText("title", "binsense descriptor")
            .withText("type", "object")
            .with("properties", ownKeys(registry))
            .withTexts("required", List.of(DescriptorKeys.PIPELINES))
            .withAll("allOf", experiments)
            .with(
                "definitions",
                new JsonObjectBuilder()
                    .with("range", range())
                    .with(PluginKind.MATRIX.toString(), stage(PluginKind.MATRIX, registry))
                    .with(PluginKind.DECODER.toString(), stage(PluginKind.DECODER, registry))
                    .with(PluginKind.CODE.toString(), stage(PluginKind.CODE, registry)));
    return root.json();
  }

  private static JsonObjectBuilder ownKeys(PluginRegistry registry) {
    JsonObjectBuilder decoder = reference(PluginKind.DECODER.toString());
    JsonObjectBuilder pipeline =
        closed(
            new JsonObjectBuilder()
                .with("matrix", reference(PluginKind.MATRIX.toString()))
                .with("decoders", anyOf(decoder, listOf(decoder))),
            List.of("matrix", "decoders"));
    JsonObjectBuilder off = new JsonObjectBuilder().withText("type", "null");
    JsonObjectBuilder keys =
        properties(
            DescriptorKeys.TOP,
            spec -> spec.defaultValue().isPresent() ? single(spec) : anyOf(single(spec), off));
    List<String> experiments =
        registry.plugins(PluginKind.EXPERIMENT).stream()
            .flatMap(plugin -> names(plugin, registry).stream())
            .toList();
    return keys.with(
            DescriptorKeys.EXPERIMENT.key(),
            described(
                DescriptorKeys.EXPERIMENT, new JsonObjectBuilder().withTexts("enum", experiments)))
        .with(
            DescriptorKeys.TRIALS.key(),
            described(
                DescriptorKeys.TRIALS,
                anyOf(
                    single(DescriptorKeys.TRIALS),
                    closed(
                        properties(DescriptorKeys.OF_TRIALS, DescriptorSchema::single),
                        List.of()))))
        .with(
            DescriptorKeys.TARGET.key(),
            described(
                DescriptorKeys.TARGET,
                anyOf(
                    single(DescriptorKeys.TARGET),
                    off,
                    closed(
                        properties(DescriptorKeys.OF_TARGET, DescriptorSchema::single),
                        List.of(DescriptorKeys.TARGET_VALUE.key())))))
        .with(
            DescriptorKeys.PIPELINES,
            new JsonObjectBuilder()
                .withText("type", "object")
                .withRaw("minProperties", "1")
                .with("additionalProperties", pipeline));
  }

  private static JsonObjectBuilder descriptorOf(Plugin<?> experiment) {
    List<ParameterSpec> specs = experiment.metadata().parameters();
    JsonObjectBuilder keys =
        properties(
            specs,
            spec -> {
              if (spec.key().equals(CodeChoice.KEY) && experiment.factory() instanceof CodeUser) {
                return reference(PluginKind.CODE.toString());
              }
              return spec.type().isNumeric() || spec.array() ? sweepable(spec) : single(spec);
            });
    DescriptorKeys.names(DescriptorKeys.TOP)
        .forEach(key -> keys.with(key, new JsonObjectBuilder()));
    return closed(keys.with(DescriptorKeys.PIPELINES, new JsonObjectBuilder()), required(specs));
  }

  private static JsonObjectBuilder stage(PluginKind<?> kind, PluginRegistry registry) {
    List<JsonObjectBuilder> forms = new ArrayList<>();
    // A run has one code, so its parameters cannot be swept.
    Function<ParameterSpec, JsonObjectBuilder> value =
        spec -> kind.equals(PluginKind.CODE) && !spec.array() ? single(spec) : sweepable(spec);
    for (Plugin<?> plugin : registry.plugins(kind)) {
      JsonObjectBuilder name =
          new JsonObjectBuilder()
              .withTexts("enum", names(plugin, registry))
              .withText("description", plugin.metadata().description());
      List<String> required = new ArrayList<>(required(plugin.metadata().parameters()));
      if (required.isEmpty()) {
        forms.add(name);
      }
      required.add("type");
      forms.add(closed(properties(plugin.parameters(), value).with("type", name), required));
    }
    // JSON Schema allows no empty anyOf.
    return forms.isEmpty()
        ? new JsonObjectBuilder().with("not", new JsonObjectBuilder())
        : new JsonObjectBuilder().withAll("anyOf", forms);
  }

  /** Returns each way to write a plug-in's name that means this version of it. */
  private static List<String> names(Plugin<?> plugin, PluginRegistry registry) {
    var version = plugin.metadata().version();
    String major = plugin.name() + "@" + version.getMajor();
    return List.of(
            plugin.name(), major, major + "." + version.getMinor(), plugin.name() + "@" + version)
        .stream()
        .filter(name -> registry.find(plugin.kind(), name).filter(plugin::equals).isPresent())
        .toList();
  }

  private static List<String> required(List<ParameterSpec> specs) {
    return DescriptorKeys.names(
        specs.stream().filter(spec -> spec.defaultValue().isEmpty()).toList());
  }

  private static JsonObjectBuilder properties(
      List<ParameterSpec> specs, Function<ParameterSpec, JsonObjectBuilder> value) {
    var properties = new JsonObjectBuilder();
    specs.forEach(spec -> properties.with(spec.key(), described(spec, value.apply(spec))));
    return properties;
  }

  private static JsonObjectBuilder described(ParameterSpec spec, JsonObjectBuilder value) {
    return value.withText(
        "description",
        spec.description()
            + spec.defaultValue()
                .map(items -> " Default: " + String.join(", ", items) + ".")
                .orElse(""));
  }

  private static JsonObjectBuilder sweepable(ParameterSpec spec) {
    if (spec.takesInnerLists()) {
      return anyOf(single(spec), listOf(anyOf(single(spec), listOf(new JsonObjectBuilder()))));
    }
    return spec.type().isNumeric() && !spec.array()
        ? anyOf(single(spec), listOf(single(spec)), reference("range"))
        : anyOf(single(spec), listOf(single(spec)));
  }

  private static JsonObjectBuilder single(ParameterSpec spec) {
    String type =
        switch (spec.type()) {
          case INT, LONG -> "integer";
          case NUMBER -> "number";
          case BOOLEAN -> "boolean";
          case TEXT, FILE -> "string";
        };
    JsonObjectBuilder value = new JsonObjectBuilder().withText("type", type);
    spec.min().ifPresent(min -> value.withRaw("minimum", min.toString()));
    spec.max().ifPresent(max -> value.withRaw("maximum", max.toString()));
    return spec.choices().isEmpty() || spec.type().isNumeric()
        ? value
        : value.withTexts("enum", spec.choices());
  }

  private static JsonObjectBuilder range() {
    JsonObjectBuilder number = new JsonObjectBuilder().withText("type", "number");
    return closed(
        new JsonObjectBuilder().with("from", number).with("to", number).with("step", number),
        List.of("from", "to"));
  }

  private static JsonObjectBuilder closed(JsonObjectBuilder properties, List<String> required) {
    return new JsonObjectBuilder()
        .withText("type", "object")
        .with("properties", properties)
        .withTexts("required", required)
        .withRaw("additionalProperties", "false");
  }

  private static JsonObjectBuilder anyOf(JsonObjectBuilder... forms) {
    return new JsonObjectBuilder().withAll("anyOf", List.of(forms));
  }

  private static JsonObjectBuilder listOf(JsonObjectBuilder item) {
    return new JsonObjectBuilder()
        .withText("type", "array")
        .with("items", item)
        .withRaw("minItems", "1");
  }

  private static JsonObjectBuilder reference(String seriesKey) {
    return new JsonObjectBuilder().withText("$ref", "#/definitions/" + seriesKey);
  }
}
