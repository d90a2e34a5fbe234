package org.binsense.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.binsense.api.experiment.Trace;

/** The JSON inside the store's columns. */
final class Json {
  static final JsonFactory FACTORY = new JsonFactory();

  /** Writes one document. */
  interface Writing {
    void to(JsonGenerator json) throws IOException;
  }

  private Json() {}

  static String write(Writing writing) {
    var text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      writing.to(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  static String ofNumbers(Map<String, Double> numbers) {
    return write(
        json -> {
          json.writeStartObject();
          for (var entry : numbers.entrySet()) {
            double value = entry.getValue();
            if (value == Math.rint(value) && Math.abs(value) < 1e15) {
              json.writeNumberField(entry.getKey(), (long) value);
            } else {
              json.writeNumberField(entry.getKey(), value);
            }
          }
          json.writeEndObject();
        });
  }

  static Map<String, Double> numbers(String text) throws IOException {
    Map<String, Double> numbers = new LinkedHashMap<>();
    try (JsonParser json = FACTORY.createParser(text)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        json.nextToken();
        numbers.put(json.currentName(), json.getDoubleValue());
      }
    }
    return numbers;
  }

  static String ofSamples(List<Trace.Sample> samples) {
    return write(
        json -> {
          json.writeStartArray();
          for (Trace.Sample sample : samples) {
            json.writeArray(new double[] {sample.position(), sample.value()}, 0, 2);
          }
          json.writeEndArray();
        });
  }

  static List<Trace.Sample> samples(String text) throws IOException {
    List<Trace.Sample> samples = new ArrayList<>();
    try (JsonParser json = FACTORY.createParser(text)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.START_ARRAY) {
        json.nextToken();
        double position = json.getDoubleValue();
        json.nextToken();
        samples.add(new Trace.Sample(position, json.getDoubleValue()));
        json.nextToken();
      }
    }
    return samples;
  }
}
