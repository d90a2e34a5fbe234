package org.binsense.api.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.binsense.api.BadInputException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What to run: an experiment, its sweep and the pipelines, with the keys of a descriptor file. It
 * is immutable and may be unfinished. {@link RunService} makes one, and checks it when it is run.
 *
 * @since 1.2
 */
@ProviderType
public interface Descriptor {
  /** Returns a copy with a key set. */
  Descriptor with(Setting setting);

  /** Returns a copy with a key set to a number, or swept over several. */
  default Descriptor with(String key, Number... values) {
    return with(Setting.of(key, values));
  }

  /** Returns a copy with a key set to a name, a path or any other text. */
  default Descriptor with(String key, String text) {
    return with(Setting.of(key, text));
  }

  /** Returns a copy with a pipeline, which takes the place of any other of that name. */
  Descriptor withPipeline(String name, PluginChoice matrix, PluginChoice... decoders);

  /** Returns a copy without one of its {@link #keys}. */
  Descriptor without(String key);

  /** Returns a copy without one of its {@link #pipelines}. */
  Descriptor withoutPipeline(String name);

  /** Returns a copy to be saved as this file, whose relative paths lead to the same files. */
  Descriptor movedTo(Path file);

  /** Returns the top-level keys that it sets. */
  List<String> keys();

  /** Returns the names of its pipelines, without the values of any swept parameters. */
  List<String> pipelines();

  /** Returns the value of a top-level key as one line of YAML, if it is set. */
  Optional<String> value(String key);

  /** Returns the text of a descriptor file. */
  String toYaml();

  /** Returns the keys that its experiment requires and that are not set yet. */
  List<String> missingKeys();

  /** Returns every key that can be set now, with its values if there are only a few. */
  Map<String, List<String>> settableKeys();

  /**
   * Checks the keys that are set and some of the pipelines, without running anything.
   *
   * @throws BadInputException for a wrong key or value, but not for a missing one
   */
  void validate(List<String> pipelines);
}
