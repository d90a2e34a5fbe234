package org.binsense.runner.plan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON object under construction. Setting a key again replaces its value. */
final class JsonObjectBuilder {
  private interface Value {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private final Map<String, Value> fields = new LinkedHashMap<>();

  JsonObjectBuilder with(String key, JsonObjectBuilder value) {
    return put(key, value::writeTo);
  }

  JsonObjectBuilder withText(String key, String text) {
    return put(key, json -> json.writeString(text));
  }

  /** Sets a number or truth value that is JSON already. */
  JsonObjectBuilder withRaw(String key, String literal) {
    return put(key, json -> json.writeRawValue(literal));
  }

  JsonObjectBuilder withTexts(String key, List<String> texts) {
    return put(key, json -> json.writeArray(texts.toArray(String[]::new), 0, texts.size()));
  }

  JsonObjectBuilder withAll(String key, List<JsonObjectBuilder> items) {
    return put(
        key,
        json -> {
          json.writeStartArray();
          for (JsonObjectBuilder item : items) {
            item.writeTo(json);
          }
          json.writeEndArray();
        });
  }

  String json() {
    var text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      writeTo(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private JsonObjectBuilder put(String key, Value value) {
    fields.put(key, value);
    return this;
  }

  private void writeTo(JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (var field : fields.entrySet()) {
      json.writeFieldName(field.getKey());
      field.getValue().writeTo(json);
    }
    json.writeEndObject();
  }
}
