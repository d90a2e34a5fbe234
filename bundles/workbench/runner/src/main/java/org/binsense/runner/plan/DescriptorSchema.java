package org.binsense.runner.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.binsense.api.code.CodeUser;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.catalog.Keys;
import org.binsense.runner.catalog.Kind;
import org.binsense.runner.catalog.ParameterSpec;
import org.binsense.runner.catalog.Plugin;

/**
 * The JSON Schema of descriptors for the plug-ins in service. Draft 7 is what editors know best.
 */
public final class DescriptorSchema {
  private DescriptorSchema() {}

  public static String of(Catalog catalog) {
    List<Schema> experiments = new ArrayList<>();
    for (Plugin<?> plugin : catalog.plugins(Kind.EXPERIMENT)) {
      List<String> required = new ArrayList<>();
      if (!Keys.EXPERIMENT.fallback().orElseThrow().contains(plugin.name())) {
        required.add(Keys.EXPERIMENT.key());
      }
      Schema names = new Schema().withTexts("enum", names(plugin, catalog));
      experiments.add(
          new Schema()
              .with(
                  "if",
                  new Schema()
                      .with("properties", new Schema().with(Keys.EXPERIMENT.key(), names))
                      .withTexts("required", required))
              .with("then", descriptorOf(plugin)));
    }
    Schema root =
        new Schema()
            .withText("$schema", "http://json-schema.org/draft-07/schema#")
            .withText("title", "binsense descriptor")
            .withText("type", "object")
            .with("properties", ownKeys(catalog))
            .withTexts("required", List.of(Keys.PIPELINES))
            .withAll("allOf", experiments)
            .with(
                "definitions",
                new Schema()
                    .with("range", range())
                    .with(Kind.MATRIX.word(), stage(Kind.MATRIX, catalog))
                    .with(Kind.DECODER.word(), stage(Kind.DECODER, catalog))
                    .with(Kind.CODE.word(), stage(Kind.CODE, catalog)));
    return root.json();
  }

  private static Schema ownKeys(Catalog catalog) {
    Schema decoder = reference(Kind.DECODER.word());
    Schema pipeline =
        closed(
            new Schema()
                .with("matrix", reference(Kind.MATRIX.word()))
                .with("decoders", anyOf(decoder, listOf(decoder))),
            List.of("matrix", "decoders"));
    Schema off = new Schema().withText("type", "null");
    Schema keys =
        properties(
            Keys.TOP,
            spec -> spec.fallback().isPresent() ? single(spec) : anyOf(single(spec), off));
    List<String> experiments =
        catalog.plugins(Kind.EXPERIMENT).stream()
            .flatMap(plugin -> names(plugin, catalog).stream())
            .toList();
    return keys.with(
            Keys.EXPERIMENT.key(),
            described(Keys.EXPERIMENT, new Schema().withTexts("enum", experiments)))
        .with(
            Keys.TRIALS.key(),
            described(
                Keys.TRIALS,
                anyOf(
                    single(Keys.TRIALS),
                    closed(properties(Keys.OF_TRIALS, DescriptorSchema::single), List.of()))))
        .with(
            Keys.TARGET.key(),
            described(
                Keys.TARGET,
                anyOf(
                    single(Keys.TARGET),
                    off,
                    closed(
                        properties(Keys.OF_TARGET, DescriptorSchema::single),
                        List.of(Keys.TARGET_VALUE.key())))))
        .with(
            Keys.PIPELINES,
            new Schema()
                .withText("type", "object")
                .withRaw("minProperties", "1")
                .with("additionalProperties", pipeline));
  }

  private static Schema descriptorOf(Plugin<?> experiment) {
    List<ParameterSpec> specs = experiment.label().parameters();
    Schema keys =
        properties(
            specs,
            spec -> {
              if (spec.key().equals(CodeChoice.KEY) && experiment.factory() instanceof CodeUser) {
                return reference(Kind.CODE.word());
              }
              return spec.type().isNumeric() || spec.array() ? sweepable(spec) : single(spec);
            });
    Keys.names(Keys.TOP).forEach(key -> keys.with(key, new Schema()));
    return closed(keys.with(Keys.PIPELINES, new Schema()), required(specs));
  }

  private static Schema stage(Kind<?> kind, Catalog catalog) {
    List<Schema> forms = new ArrayList<>();
    // A run has one code, so its parameters cannot be swept.
    Function<ParameterSpec, Schema> value =
        spec -> kind.equals(Kind.CODE) && !spec.array() ? single(spec) : sweepable(spec);
    for (Plugin<?> plugin : catalog.plugins(kind)) {
      Schema name =
          new Schema()
              .withTexts("enum", names(plugin, catalog))
              .withText("description", plugin.label().description());
      List<String> required = new ArrayList<>(required(plugin.label().parameters()));
      if (required.isEmpty()) {
        forms.add(name);
      }
      required.add("type");
      forms.add(closed(properties(Stage.specs(plugin), value).with("type", name), required));
    }
    // JSON Schema allows no empty anyOf.
    return forms.isEmpty()
        ? new Schema().with("not", new Schema())
        : new Schema().withAll("anyOf", forms);
  }

  /** Returns each way to write a plug-in's name that means this version of it. */
  private static List<String> names(Plugin<?> plugin, Catalog catalog) {
    var version = plugin.label().version();
    String major = plugin.name() + "@" + version.getMajor();
    return List.of(
            plugin.name(), major, major + "." + version.getMinor(), plugin.name() + "@" + version)
        .stream()
        .filter(name -> catalog.find(plugin.kind(), name).filter(plugin::equals).isPresent())
        .toList();
  }

  private static List<String> required(List<ParameterSpec> specs) {
    return Keys.names(specs.stream().filter(spec -> spec.fallback().isEmpty()).toList());
  }

  private static Schema properties(
      List<ParameterSpec> specs, Function<ParameterSpec, Schema> value) {
    var properties = new Schema();
    specs.forEach(spec -> properties.with(spec.key(), described(spec, value.apply(spec))));
    return properties;
  }

  private static Schema described(ParameterSpec spec, Schema value) {
    return value.withText(
        "description",
        spec.description()
            + spec.fallback()
                .map(items -> " Default: " + String.join(", ", items) + ".")
                .orElse(""));
  }

  private static Schema sweepable(ParameterSpec spec) {
    if (spec.takesInnerLists()) {
      return anyOf(single(spec), listOf(anyOf(single(spec), listOf(new Schema()))));
    }
    return spec.type().isNumeric() && !spec.array()
        ? anyOf(single(spec), listOf(single(spec)), reference("range"))
        : anyOf(single(spec), listOf(single(spec)));
  }

  private static Schema single(ParameterSpec spec) {
    String type =
        switch (spec.type()) {
          case INT, LONG -> "integer";
          case NUMBER -> "number";
          case BOOLEAN -> "boolean";
          case TEXT, FILE -> "string";
        };
    Schema value = new Schema().withText("type", type);
    spec.min().ifPresent(min -> value.withRaw("minimum", min.toString()));
    spec.max().ifPresent(max -> value.withRaw("maximum", max.toString()));
    return spec.choices().isEmpty() || spec.type().isNumeric()
        ? value
        : value.withTexts("enum", spec.choices());
  }

  private static Schema range() {
    Schema number = new Schema().withText("type", "number");
    return closed(
        new Schema().with("from", number).with("to", number).with("step", number),
        List.of("from", "to"));
  }

  private static Schema closed(Schema properties, List<String> required) {
    return new Schema()
        .withText("type", "object")
        .with("properties", properties)
        .withTexts("required", required)
        .withRaw("additionalProperties", "false");
  }

  private static Schema anyOf(Schema... forms) {
    return new Schema().withAll("anyOf", List.of(forms));
  }

  private static Schema listOf(Schema item) {
    return new Schema().withText("type", "array").with("items", item).withRaw("minItems", "1");
  }

  private static Schema reference(String definition) {
    return new Schema().withText("$ref", "#/definitions/" + definition);
  }
}
