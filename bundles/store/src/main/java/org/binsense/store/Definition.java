package org.binsense.store;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;

/**
 * Everything that a series' trials depend on. Equal definitions share their trials.
 *
 * @param stages the experiment, the matrix, the decoders in order, then the code if any
 */
public record Definition(long seed, int redraw, List<Stage> stages) {
  /**
   * A build with its parameters.
   *
   * @param parameters each one, defaults included, in one fixed spelling
   */
  public record Stage(Build build, SortedMap<String, List<String>> parameters) {}

  /** Returns the series' key. Changing this text would orphan every stored trial. */
  String json() {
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
