package org.binsense.runner.registry;

import static org.binsense.api.workbench.ParameterSpec.Type.INT;
import static org.binsense.api.workbench.ParameterSpec.Type.LONG;
import static org.binsense.api.workbench.ParameterSpec.Type.NUMBER;
import static org.binsense.api.workbench.ParameterSpec.Type.TEXT;

import java.util.List;
import java.util.stream.Stream;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;

/** The descriptor's own keys, declared as a plug-in's parameters are. */
public final class DescriptorKeys {
  private static final String MAX_TRIALS = "1000000000000";

  public static final ParameterSpec FORMAT =
      key("format", INT, "The version of the descriptor's format.").withDefault("1");
  public static final ParameterSpec EXPERIMENT =
      key("experiment", TEXT, "The experiment's name.").withDefault("ber");
  public static final ParameterSpec SEED =
      key("seed", LONG, "Where all random streams start from.").withDefault("1");
  public static final ParameterSpec REDRAW =
      key("redraw", INT, "How many consecutive trials share one drawn matrix.")
          .withDefault("25")
          .between("1", "1000000000");
  public static final ParameterSpec TRIALS =
      count("trials", "Trials at each point, or the rules that end a point.").withDefault("100");
  public static final ParameterSpec TARGET =
      level("target", "Also find where each curve reaches this value.");
  public static final ParameterSpec FLOOR =
      level("floor", "End a curve after its first point below this value.");
  public static final ParameterSpec TIMEOUT =
      key("timeout", NUMBER, "Seconds that one trial may take before its pipeline fails.")
          .withDefault("600")
          .between("0.001", "1000000");
  public static final ParameterSpec REFERENCE =
      key("reference", TEXT, "A CSV file of points or thresholds to draw.");
  public static final String PIPELINES = "pipelines";
  public static final String CODE = "code";
  public static final String MATRIX = "matrix";
  public static final String DECODERS = "decoders";

  /** Names the plug-in of a matrix, a decoder or a code. */
  public static final String TYPE = "type";

  /** The top-level keys but {@link #PIPELINES}. Any other key is the experiment's. */
  public static final List<ParameterSpec> TOP =
      List.of(FORMAT, EXPERIMENT, SEED, REDRAW, TRIALS, TARGET, FLOOR, TIMEOUT, REFERENCE);

  public static final ParameterSpec MIN =
      count("min", "Trials before 'errors' or 'width' may end a point.").withDefault("100");
  public static final ParameterSpec MAX = count("max", "The most trials.").withDefault("1000000");
  public static final ParameterSpec ERRORS = count("errors", "End a point at this many errors.");
  public static final ParameterSpec WIDTH =
      key("width", NUMBER, "End a point when (high - low) / estimate is this small.")
          .between("0.000001", "100");
  public static final ParameterSpec SECONDS =
      key("seconds", NUMBER, "End a point after this much work, summed over the threads.")
          .between("0.001", "1000000000");

  /** The keys of {@link #TRIALS} in its long form. */
  public static final List<ParameterSpec> OF_TRIALS = List.of(MIN, MAX, ERRORS, WIDTH, SECONDS);

  public static final ParameterSpec TARGET_VALUE = level("value", "The value to reach.");
  public static final ParameterSpec TARGET_WIDTH =
      key("width", NUMBER, "End the search when the threshold's interval is this wide.")
          .withDefault("0.1")
          .between("0.000001", "1000000");
  public static final ParameterSpec TARGET_TRIALS =
      key("trials", LONG, "The most trials that the search may add to one curve.")
          .between("0", MAX_TRIALS);

  /** The keys of {@link #TARGET} in its long form. */
  public static final List<ParameterSpec> OF_TARGET =
      List.of(TARGET_VALUE, TARGET_WIDTH, TARGET_TRIALS);

  public static final ParameterSpec ROWS =
      size("rows", "Rows of this pipeline's matrix, in place of the experiment's.");
  public static final ParameterSpec COLUMNS =
      size("columns", "Columns of this pipeline's matrix, in place of the experiment's.");

  /** The keys that any matrix takes beside its own. */
  public static final List<ParameterSpec> OF_MATRIX = List.of(ROWS, COLUMNS);

  private DescriptorKeys() {}

  /** Returns the descriptor's own keys that a plug-in of this kind cannot use for parameters. */
  public static List<String> reservedFor(PluginKind<?> kind) {
    if (kind.equals(PluginKind.EXPERIMENT)) {
      return Stream.concat(names(TOP).stream(), Stream.of(PIPELINES)).toList();
    }
    List<ParameterSpec> sizes = kind.equals(PluginKind.MATRIX) ? OF_MATRIX : List.of();
    return Stream.concat(Stream.of(TYPE), names(sizes).stream()).toList();
  }

  public static List<String> names(List<ParameterSpec> specs) {
    return specs.stream().map(ParameterSpec::key).toList();
  }

  private static ParameterSpec count(String key, String description) {
    return key(key, LONG, description).between("1", MAX_TRIALS);
  }

  private static ParameterSpec level(String key, String description) {
    return key(key, NUMBER, description).between("1E-300", "1000000");
  }

  private static ParameterSpec size(String key, String description) {
    return key(key, INT, description).between("1", "2000000000");
  }

  private static ParameterSpec key(String key, ParameterSpec.Type type, String description) {
    return ParameterSpec.of(key, type, description);
  }
}
