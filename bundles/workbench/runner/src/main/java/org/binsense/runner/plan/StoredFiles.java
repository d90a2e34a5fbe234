package org.binsense.runner.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.binsense.runner.yaml.Node;
import org.binsense.store.SeriesKey;

/**
 * Tells which content the files of a stored pipeline had, without its plug-ins. A series knows a
 * file by its content and the descriptor by its path, so the two are laid side by side.
 */
public final class StoredFiles {
  private StoredFiles() {}

  /** Returns the digest of each file that the pipeline's matrix and decoders name, by path. */
  public static Map<Path, String> digests(
      ParsedDescriptor descriptor, String pipeline, SeriesKey seriesKey) {
    List<PluginSpec<?>> written =
        descriptor.pluginsOf(PipelineSpec.familyOf(pipeline, descriptor.families()));
    Map<Path, String> digests = new TreeMap<>();
    for (int i = 0; i < written.size(); i++) {
      // A series' key begins with the experiment.
      Map<String, List<String>> stored = seriesKey.stages().get(i + 1).parameters();
      for (Node.Entry entry : written.get(i).parameters().entries()) {
        List<String> identities = stored.getOrDefault(entry.key(), List.of());
        List<String> values = values(entry, pipeline, identities.size());
        for (int item = 0; item < values.size(); item++) {
          InputFile.ofIdentity(values.get(item), identities.get(item))
              .ifPresent(file -> digests.put(file.path().normalize(), file.digest()));
        }
      }
    }
    return digests;
  }

  /** Returns the values that this pipeline was given, or none unless there are {@code count}. */
  private static List<String> values(Node.Entry entry, String pipeline, int count) {
    List<String> values =
        entry.value().asList().stream()
            .filter(Node.Scalar.class::isInstance)
            .map(item -> ((Node.Scalar) item).text())
            .toList();
    if (values.size() > count) {
      values =
          values.stream().filter(value -> PipelineSpec.has(pipeline, entry.key(), value)).toList();
    }
    return values.size() == count ? values : List.of();
  }
}
