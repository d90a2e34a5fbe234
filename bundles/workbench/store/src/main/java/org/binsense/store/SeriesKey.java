package org.binsense.store;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Everything that the trials of a series depend on. Runs with the same key share their trials.
 *
 * @param stages the experiment, the matrix, the decoders in order, then the code if any
 * @param streams the revision of the random streams, or {@link #BEFORE_REVISIONS}
 */
public record SeriesKey(long seed, int redraw, List<Stage> stages, int streams) {
  /** Marks a key from a release that had no revisions, and knew its built-ins by their bytes. */
  public static final int BEFORE_REVISIONS = 0;

  /**
   * A build with its parameters.
   *
   * @param parameters each one, defaults included, in one fixed spelling
   */
  public record Stage(PluginBuild build, SortedMap<String, List<String>> parameters) {}

  /** Finds the rest of a build, of which a key holds only so much. */
  interface Builds {
    PluginBuild find(String kind, String name, String digest);
  }

  /** Reads what {@link #json} wrote. */
  static SeriesKey parse(String text, Builds builds) throws IOException {
    try (JsonParser json = Json.FACTORY.createParser(text)) {
      json.nextToken();
      long seed = field(json, "seed").getLongValue();
      int redraw = field(json, "redraw").getIntValue();
      field(json, "stages");
      List<Stage> stages = new ArrayList<>();
      while (json.nextToken() == JsonToken.START_OBJECT) {
        String kind = field(json, "kind").getText();
        String name = field(json, "name").getText();
        PluginBuild build = builds.find(kind, name, field(json, "digest").getText());
        stages.add(new Stage(build, parameters(field(json, "parameters"))));
        json.nextToken();
      }
      boolean hasStreams = "streams".equals(json.nextFieldName());
      int streams = hasStreams ? json.nextIntValue(BEFORE_REVISIONS) : BEFORE_REVISIONS;
      return new SeriesKey(seed, redraw, stages, streams);
    }
  }

  private static JsonParser field(JsonParser json, String name) throws IOException {
    if (!name.equals(json.nextFieldName())) {
      throw new IOException("no " + name);
    }
    json.nextToken();
    return json;
  }

  private static SortedMap<String, List<String>> parameters(JsonParser json) throws IOException {
    SortedMap<String, List<String>> parameters = new TreeMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      List<String> items = new ArrayList<>();
      parameters.put(json.currentName(), items);
      if (json.nextToken() == JsonToken.START_ARRAY) {
        while (json.nextToken() == JsonToken.VALUE_STRING) {
          items.add(json.getText());
        }
      } else {
        items.add(json.getText());
      }
    }
    return parameters;
  }

  public List<PluginBuild> builds() {
    return stages.stream().map(Stage::build).toList();
  }

  /** Drops the parameters that make up a point, which leaves what a pipeline's series share. */
  public SeriesKey withoutPoint(Collection<String> pointKeys) {
    var parameters = new TreeMap<>(stages.get(0).parameters());
    pointKeys.forEach(parameters::remove);
    List<Stage> shared = new ArrayList<>(stages);
    shared.set(0, new Stage(stages.get(0).build(), parameters));
    return new SeriesKey(seed, redraw, shared, streams);
  }

  /**
   * Returns the text by which the store finds the series, and which therefore may never change. It
   * leaves out a build's version and bundle, so compare this and not the records.
   */
  public String json() {
    return Json.write(
        json -> {
          json.writeStartObject();
          json.writeNumberField("seed", seed);
          json.writeNumberField("redraw", redraw);
          json.writeArrayFieldStart("stages");
          for (Stage stage : stages) {
            write(stage, json);
          }
          json.writeEndArray();
          // Earlier releases read the fields in order, and stop after the stages.
          if (streams != BEFORE_REVISIONS) {
            json.writeNumberField("streams", streams);
          }
          json.writeEndObject();
        });
  }

  private static void write(Stage stage, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", stage.build().kind());
    json.writeStringField("name", stage.build().name());
    json.writeStringField("digest", stage.build().digest());
    json.writeObjectFieldStart("parameters");
    for (var parameter : stage.parameters().entrySet()) {
      List<String> items = parameter.getValue();
      json.writeFieldName(parameter.getKey());
      if (items.size() == 1) {
        json.writeString(items.get(0));
      } else {
        json.writeArray(items.toArray(String[]::new), 0, items.size());
      }
    }
    json.writeEndObject();
    json.writeEndObject();
  }
}
