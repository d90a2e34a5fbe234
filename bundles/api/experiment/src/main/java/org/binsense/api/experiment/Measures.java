package org.binsense.api.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The result of one trial: its errors, and any other numbers and traces. Immutable.
 *
 * @since 1.0
 */
public final class Measures {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]*");

  private final long errors;
  private final Map<String, Double> others;
  private final List<Trace> traces;

  private Measures(long errors, Map<String, Double> others, List<Trace> traces) {
    this.errors = errors;
    this.others = Collections.unmodifiableMap(others);
    this.traces = Collections.unmodifiableList(traces);
  }

  /** Returns the measures of a trial with so many errors, at least 0. */
  public static Measures ofErrors(long errors) {
    if (errors < 0) {
      throw new IllegalArgumentException("errors cannot be " + errors);
    }
    return new Measures(errors, Map.of(), List.of());
  }

  /**
   * Returns a copy with one more measure. The results have a column with its sum over the trials.
   *
   * @param name lower-case letters, digits and {@code _}
   * @param value a finite number
   */
  public Measures with(String name, double value) {
    if (!NAME.matcher(name).matches() || !Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "a measure needs a name like " + NAME + " and a finite value, not " + name + "=" + value);
    }
    var copy = new LinkedHashMap<>(others);
    copy.put(name, value);
    return new Measures(errors, copy, traces);
  }

  static void requireNames(String... names) {
    for (String name : names) {
      if (!NAME.matcher(name).matches()) {
        throw new IllegalArgumentException("'" + name + "' must be a name like " + NAME);
      }
    }
  }

  /** Returns a copy with one more trace. The report plots those of each point's first trial. */
  public Measures with(Trace trace) {
    var copy = new ArrayList<>(traces);
    copy.add(trace);
    return new Measures(errors, others, copy);
  }

  /** Returns the count that the metric, its interval and the stop rules are computed from. */
  public long errors() {
    return errors;
  }

  /** Returns the other measures by name, in the order they were added. */
  public Map<String, Double> others() {
    return others;
  }

  /** Returns the traces in the order they were added. */
  public List<Trace> traces() {
    return traces;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Measures that
        && errors == that.errors
        && others.equals(that.others)
        && traces.equals(that.traces);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(errors) + others.hashCode();
  }

  @Override
  public String toString() {
    return "Measures[errors=" + errors + ", " + others + "]";
  }
}
