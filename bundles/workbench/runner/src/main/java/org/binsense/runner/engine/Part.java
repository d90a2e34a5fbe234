package org.binsense.runner.engine;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.binsense.runner.plan.Descriptor;
import org.binsense.runner.plan.Outline;
import org.binsense.store.Definition;
import org.binsense.store.Invocation;
import org.binsense.store.Results;
import org.binsense.store.Setup;
import org.binsense.store.Shard;
import org.binsense.store.Site;
import org.binsense.store.StoreReader;

/**
 * What a merge must know of a folder before it writes. It is small, since there may be thousands.
 *
 * @param definitions of one series for each pipeline that has begun
 */
record Part(
    Path folder,
    Invocation run,
    Optional<Shard> shard,
    Setup setup,
    Outline outline,
    List<String> pipelines,
    Map<String, String> failures,
    Map<String, Definition> definitions) {

  /** An order that does not depend on the one the folders were named in. */
  static final Comparator<Part> ORDER =
      Comparator.comparingInt((Part part) -> part.shard.orElse(Shard.WHOLE).count())
          .thenComparingInt(part -> part.shard.orElse(Shard.WHOLE).index())
          .thenComparing(part -> part.run.started())
          .thenComparing(part -> part.folder.toAbsolutePath().normalize());

  static Part read(Path folder) {
    try (StoreReader store = StoreReader.open(folder)) {
      store.checkPages();
      Results results = store.results();
      Map<String, Definition> definitions = new LinkedHashMap<>();
      for (Site site : store.sites()) {
        definitions.computeIfAbsent(site.pipeline(), unused -> store.definition(site.series()));
      }
      return new Part(
          folder,
          results.latest(),
          results.shard(),
          results.setup(),
          Outline.of(descriptor(results.latest()), results.setup()),
          results.pipelines(),
          results.failures(),
          definitions);
    }
  }

  Descriptor descriptor() {
    return descriptor(run);
  }

  private static Descriptor descriptor(Invocation run) {
    return Descriptor.parse(run.descriptor(), Path.of(run.source()));
  }
}
