package org.binsense.api.workbench;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * One parameter, as its plug-in declared it.
 *
 * @param key its name in a descriptor
 * @param description what it means
 * @param type what a value, or an item of an array, may be
 * @param array whether its value is a list, which then is no sweep
 * @param defaultValue the items of the default, if it has one
 * @param min the least number allowed
 * @param max the greatest number allowed
 * @param choices the only values allowed, or none if any will do
 * @since 1.2
 */
public record ParameterSpec(
    String key,
    String description,
    Type type,
    boolean array,
    Optional<List<String>> defaultValue,
    Optional<BigDecimal> min,
    Optional<BigDecimal> max,
    List<String> choices) {
  /**
   * What a value may be. Later releases may add types.
   *
   * @since 1.2
   */
  public enum Type {
    /** A whole number of 32 bits. */
    INT,
    /** A whole number of 64 bits. */
    LONG,
    /** A real number. */
    NUMBER,
    /** True or false. */
    BOOLEAN,
    /** Any text. */
    TEXT,
    /** The path of an input file. */
    FILE;

    /** Returns the type in words, as messages give it. */
    public String words() {
      return switch (this) {
        case INT, LONG -> "whole number";
        case NUMBER -> "number";
        case BOOLEAN -> "true or false";
        case TEXT -> "text";
        case FILE -> "a file's path";
      };
    }

    /** Tells whether a value is a whole number. */
    public boolean isWhole() {
      return this == INT || this == LONG;
    }

    /** Tells whether a value is a number. */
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

  /** Returns a copy with this default. */
  public ParameterSpec withDefault(String value) {
    return new ParameterSpec(
        key, description, type, array, Optional.of(List.of(value)), min, max, choices);
  }

  /** Returns a copy that allows the numbers from one decimal to another. */
  public ParameterSpec between(String least, String greatest) {
    var low = Optional.of(new BigDecimal(least));
    var high = Optional.of(new BigDecimal(greatest));
    return new ParameterSpec(key, description, type, array, defaultValue, low, high, choices);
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

  /** Returns the values that are allowed if there are only a few, and else none. */
  public List<String> knownValues() {
    return type == Type.BOOLEAN ? List.of("true", "false") : choices;
  }

  /** Tells whether an item of this array may itself be written as a list. */
  public boolean takesInnerLists() {
    return array && type == Type.TEXT && choices.isEmpty();
  }
}
