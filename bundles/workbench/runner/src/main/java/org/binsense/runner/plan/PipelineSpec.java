package org.binsense.runner.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.runner.yaml.Node;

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

  /** Returns the matrix, and then the decoders. */
  List<PluginSpec<?>> plugins() {
    return Stream.<PluginSpec<?>>concat(Stream.of(matrix), decoders.stream()).toList();
  }

  /** Sets a swept parameter of the plug-in at this index of {@link #plugins}, and names it. */
  PipelineSpec with(int index, String key, Node.Scalar value) {
    String start = name.equals(family) ? name + "[" : name.substring(0, name.length() - 1) + ",";
    String newName = start + key + "=" + value.text() + "]";
    if (index == 0) {
      return new PipelineSpec(newName, family, matrix.with(key, value), decoders);
    }
    var changed = new ArrayList<>(decoders);
    changed.set(index - 1, decoders.get(index - 1).with(key, value));
    return new PipelineSpec(newName, family, matrix, List.copyOf(changed));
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
