package org.binsense.runner.yaml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.binsense.api.BadInputException;
import org.binsense.common.SourceLocation;
import org.binsense.common.SpellingHints;

/** An immutable YAML value. */
public sealed interface Node {
  SourceLocation where();

  /** Returns what this is, for a message that goes on from "not". */
  String describe();

  /** Tells whether this is YAML's null, which may be written as nothing at all. */
  default boolean isNull() {
    return false;
  }

  /** Returns an exception that names where this was written, with a formatted message. */
  default BadInputException refuse(String format, Object... values) {
    return where().refuse(format, values);
  }

  /** Returns a list's items, or else this value alone. */
  default List<Node> asList() {
    return this instanceof Sequence list ? list.items() : List.of(this);
  }

  /**
   * A word or number as written.
   *
   * @param quoted whether quotes make it text whatever it looks like
   */
  record Scalar(String text, boolean quoted, SourceLocation where) implements Node {
    public static Scalar plain(String text, SourceLocation where) {
      return new Scalar(text, false, where);
    }

    @Override
    public boolean isNull() {
      return !quoted && text.matches("|~|null|Null|NULL");
    }

    @Override
    public String describe() {
      return isNull() ? "empty" : (quoted ? "the quoted text " : "") + SpellingHints.quote(text);
    }
  }

  /** A list. */
  record Sequence(List<Node> items, SourceLocation where) implements Node {
    @Override
    public String describe() {
      return "a list";
    }
  }

  /** A key with its value. */
  record Entry(String key, SourceLocation where, Node value) {
    public BadInputException refuse(String format, Object... values) {
      return where.refuse(format, values);
    }
  }

  /** Distinct keys with their values, in the order written. */
  record Mapping(List<Entry> entries, SourceLocation where) implements Node {
    public static Mapping empty(SourceLocation where) {
      return new Mapping(List.of(), where);
    }

    public List<String> keys() {
      return entries.stream().map(Entry::key).toList();
    }

    public Optional<Node> get(String key) {
      return entries.stream().filter(entry -> entry.key.equals(key)).findFirst().map(Entry::value);
    }

    /** Returns a key's value, or else refuses this mapping with a formatted message. */
    public Node require(String key, String format, Object... values) {
      return get(key).orElseThrow(() -> refuse(format, values));
    }

    /**
     * Returns a copy with a value for each entry. Unlike {@link #with}, it keeps the keys' lines.
     */
    public Mapping mapValues(Function<Entry, Node> value) {
      return new Mapping(
          entries.stream().map(old -> new Entry(old.key, old.where, value.apply(old))).toList(),
          where);
    }

    /** Returns a copy with a key's value replaced in place, or added at the end. */
    public Mapping with(String key, Node value) {
      var changed = new Entry(key, value.where(), value);
      List<Entry> copy = new ArrayList<>(entries);
      if (get(key).isPresent()) {
        copy.replaceAll(entry -> entry.key().equals(key) ? changed : entry);
      } else {
        copy.add(changed);
      }
      return new Mapping(List.copyOf(copy), where);
    }

    public Mapping without(Collection<String> keys) {
      return new Mapping(
          entries.stream().filter(entry -> !keys.contains(entry.key())).toList(), where);
    }

    /** Refuses the first key that is not among the valid ones of {@code owner}. */
    public void requireKeysAmong(Collection<String> valid, String owner) {
      for (Entry entry : entries) {
        if (!valid.contains(entry.key())) {
          throw entry.refuse(
              "%s has no key %s. %s",
              owner, SpellingHints.quote(entry.key()), SpellingHints.hint(entry.key(), valid));
        }
      }
    }

    @Override
    public String describe() {
      return "a set of keys";
    }
  }
}
