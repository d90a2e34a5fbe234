package org.binsense.runner.plan;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.matrix.MatrixFactory;

/**
 * A pipeline as written, with one value for each parameter.
 *
 * @param name with its swept values, as in {@code mine[degree=8]}
 * @param family its name in the descriptor, which all pipelines of one sweep share
 */
public record PipelineSpec(
    String name,
    String family,
    PluginSpec<MatrixFactory> matrix,
    List<PluginSpec<DecoderFactory>> decoders) {

  /** Returns which of a descriptor's families a pipeline is of, or its name if of none. */
  public static String familyOf(String name, List<String> families) {
    return families.stream()
        .filter(family -> mayBeOf(name, family))
        .max(Comparator.comparingInt(String::length))
        .orElse(name);
  }

  static boolean mayBeOf(String name, String family) {
    return name.equals(family) || name.startsWith(family + "[");
  }

  /** Tells whether a pipeline's name shows this value of a swept parameter. */
  static boolean has(String name, String key, String value) {
    return Pattern.compile("[\\[,]" + Pattern.quote(key + "=" + value) + "[],]")
        .matcher(name)
        .find();
  }
}
