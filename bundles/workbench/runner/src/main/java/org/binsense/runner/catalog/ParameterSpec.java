package org.binsense.runner.catalog;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * One parameter as its plug-in declared it.
 *
 * @param array whether its value is a list, which then is no sweep
 * @param fallback the default's items, or empty if the parameter is required
 * @param choices the only values allowed, or none if any will do
 */
public record ParameterSpec(
    String key,
    String description,
    Type type,
    boolean array,
    Optional<List<String>> fallback,
    Optional<BigDecimal> min,
    Optional<BigDecimal> max,
    List<String> choices) {

  /** What a value may be. */
  public enum Type {
    INT("whole number"),
    LONG("whole number"),
    NUMBER("number"),
    BOOLEAN("true or false"),
    TEXT("text"),
    FILE("a file's path");

    private final String words;

    Type(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }

    public boolean isWhole() {
      return this == INT || this == LONG;
    }

    public boolean isNumeric() {
      return isWhole() || this == NUMBER;
    }
  }

  /** Returns a required parameter of one value with no bounds. */
  public static ParameterSpec of(String key, Type type, String description) {
    return new ParameterSpec(
        key,
        description,
        type,
        false,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        List.of());
  }

  public ParameterSpec withDefault(String value) {
    return new ParameterSpec(
        key, description, type, array, Optional.of(List.of(value)), min, max, choices);
  }

  public ParameterSpec between(String least, String most) {
    return new ParameterSpec(
        key,
        description,
        type,
        array,
        fallback,
        Optional.of(new BigDecimal(least)),
        Optional.of(new BigDecimal(most)),
        choices);
  }

  /** Returns the allowed values in words, or nothing if the type says it all. */
  public Optional<String> range() {
    if (!choices.isEmpty()) {
      return Optional.of("one of " + String.join(", ", choices));
    }
    if (min.isPresent() && max.isPresent()) {
      return Optional.of("from " + min.get() + " to " + max.get());
    }
    return min.map(least -> "at least " + least).or(() -> max.map(most -> "at most " + most));
  }

  /** Tells whether an item of this array may be written as a list. */
  public boolean takesInnerLists() {
    return array && type == Type.TEXT && choices.isEmpty();
  }
}
