package org.binsense.distributed.merge;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.StoredPlan;
import org.binsense.store.Invocation;
import org.binsense.store.RunMetadata;
import org.binsense.store.SeriesKey;
import org.binsense.store.SeriesRef;
import org.binsense.store.Shard;
import org.binsense.store.StoreReader;
import org.binsense.store.StoredResults;

/**
 * What a merge must know of a folder before it writes. It is small, since there may be thousands.
 *
 * @param definitions of one series for each pipeline that has begun
 */
record MergeInput(
    Path folder,
    Invocation run,
    Optional<Shard> shard,
    RunMetadata setup,
    StoredPlan outline,
    List<String> pipelines,
    Map<String, String> failures,
    Map<String, SeriesKey> definitions) {

  /** An order that does not depend on the one the folders were named in. */
  static final Comparator<MergeInput> ORDER =
      Comparator.comparingInt((MergeInput part) -> part.shard.orElse(Shard.WHOLE).count())
          .thenComparingInt(part -> part.shard.orElse(Shard.WHOLE).index())
          .thenComparing(part -> part.run.started())
          .thenComparing(part -> part.folder.toAbsolutePath().normalize());

  static MergeInput read(Path folder) {
    try (StoreReader store = StoreReader.open(folder)) {
      store.checkPages();
      StoredResults results = store.results();
      Map<String, SeriesKey> definitions = new LinkedHashMap<>();
      for (SeriesRef site : store.sites()) {
        definitions.computeIfAbsent(site.pipeline(), unused -> store.definition(site.series()));
      }
      return new MergeInput(
          folder,
          results.latest(),
          results.shard(),
          results.metadata(),
          StoredPlan.of(descriptor(results.latest()), results.metadata()),
          results.pipelines(),
          results.failures(),
          definitions);
    }
  }

  ParsedDescriptor descriptor() {
    return descriptor(run);
  }

  private static ParsedDescriptor descriptor(Invocation run) {
    return ParsedDescriptor.parse(run.descriptor(), Path.of(run.source()));
  }
}
