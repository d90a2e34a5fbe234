package org.binsense.runner.registry;

import java.util.List;
import java.util.stream.Stream;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;

/** The descriptor's own keys, declared as a plug-in's parameters are. */
public final class DescriptorKeys {
  private static final String MAX_TRIALS = "1000000000000";
  private static final String TINY = "1E-300";

  public static final ParameterSpec FORMAT =
      ParameterSpec.of("format", ParameterSpec.Type.INT, "The version of the descriptor's format.")
          .withDefault("1");
  public static final ParameterSpec EXPERIMENT =
      ParameterSpec.of("experiment", ParameterSpec.Type.TEXT, "The experiment's name.")
          .withDefault("ber");
  public static final ParameterSpec SEED =
      ParameterSpec.of("seed", ParameterSpec.Type.LONG, "Where all random streams start from.")
          .withDefault("1");
  public static final ParameterSpec REDRAW =
      ParameterSpec.of(
              "redraw",
              ParameterSpec.Type.INT,
              "How many consecutive trials share one drawn matrix.")
          .withDefault("25")
          .between("1", "1000000000");
  public static final ParameterSpec TRIALS =
      ParameterSpec.of(
              "trials",
              ParameterSpec.Type.LONG,
              "Trials at each point, or the rules that end a point.")
          .withDefault("100")
          .between("1", MAX_TRIALS);
  public static final ParameterSpec TARGET =
      ParameterSpec.of(
              "target", ParameterSpec.Type.NUMBER, "Also find where each curve reaches this value.")
          .between(TINY, "1000000");
  public static final ParameterSpec FLOOR =
      ParameterSpec.of(
              "floor",
              ParameterSpec.Type.NUMBER,
              "End a curve after its first point below this value.")
          .between(TINY, "1000000");
  public static final ParameterSpec TIMEOUT =
      ParameterSpec.of(
              "timeout",
              ParameterSpec.Type.NUMBER,
              "Seconds that one trial may take before its pipeline fails.")
          .withDefault("600")
          .between("0.001", "1000000");
  public static final ParameterSpec REFERENCE =
      ParameterSpec.of(
          "reference", ParameterSpec.Type.TEXT, "A CSV file of points or thresholds to draw.");
  public static final String PIPELINES = "pipelines";
  public static final String MATRIX = "matrix";
  public static final String DECODERS = "decoders";

  /** Names the plug-in of a matrix, a decoder or a code. */
  public static final String TYPE = "type";

  /** The top-level keys but {@link #PIPELINES}. Any other key is the experiment's. */
  public static final List<ParameterSpec> TOP =
      List.of(FORMAT, EXPERIMENT, SEED, REDRAW, TRIALS, TARGET, FLOOR, TIMEOUT, REFERENCE);

  public static final ParameterSpec MIN =
      ParameterSpec.of(
              "min", ParameterSpec.Type.LONG, "Trials before 'errors' or 'width' may end a point.")
          .withDefault("100")
          .between("1", MAX_TRIALS);
  public static final ParameterSpec MAX =
      ParameterSpec.of("max", ParameterSpec.Type.LONG, "The most trials.")
          .withDefault("1000000")
          .between("1", MAX_TRIALS);
  public static final ParameterSpec ERRORS =
      ParameterSpec.of("errors", ParameterSpec.Type.LONG, "End a point at this many errors.")
          .between("1", MAX_TRIALS);
  public static final ParameterSpec WIDTH =
      ParameterSpec.of(
              "width",
              ParameterSpec.Type.NUMBER,
              "End a point when (high - low) / estimate is this small.")
          .between("0.000001", "100");
  public static final ParameterSpec SECONDS =
      ParameterSpec.of(
              "seconds",
              ParameterSpec.Type.NUMBER,
              "End a point after this much work, summed over the threads.")
          .between("0.001", "1000000000");

  /** The keys of {@link #TRIALS} in its long form. */
  public static final List<ParameterSpec> OF_TRIALS = List.of(MIN, MAX, ERRORS, WIDTH, SECONDS);

  public static final ParameterSpec TARGET_VALUE =
      ParameterSpec.of("value", ParameterSpec.Type.NUMBER, "The value to reach.")
          .between(TINY, "1000000");
  public static final ParameterSpec TARGET_WIDTH =
      ParameterSpec.of(
              "width",
              ParameterSpec.Type.NUMBER,
              "End the search when the threshold's interval is this wide.")
          .withDefault("0.1")
          .between("0.000001", "1000000");
  public static final ParameterSpec TARGET_TRIALS =
      ParameterSpec.of(
              "trials",
              ParameterSpec.Type.LONG,
              "The most trials that the search may add to one curve.")
          .between("0", MAX_TRIALS);

  /** The keys of {@link #TARGET} in its long form. */
  public static final List<ParameterSpec> OF_TARGET =
      List.of(TARGET_VALUE, TARGET_WIDTH, TARGET_TRIALS);

  public static final ParameterSpec ROWS =
      ParameterSpec.of(
              "rows",
              ParameterSpec.Type.INT,
              "Rows of this pipeline's matrix, in place of the experiment's.")
          .between("1", "2000000000");
  public static final ParameterSpec COLUMNS =
      ParameterSpec.of(
              "columns",
              ParameterSpec.Type.INT,
              "Columns of this pipeline's matrix, in place of the experiment's.")
          .between("1", "2000000000");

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
}
