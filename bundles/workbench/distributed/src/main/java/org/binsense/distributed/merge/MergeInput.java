package org.binsense.distributed.merge;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.StoredPlan;
import org.binsense.runner.upgrade.KeyUpgrade;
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
 * @param keys of each pipeline that has begun, without the parameters of a point
 * @param partlyUpgraded whether only some series of a pipeline have the keys of a later release
 */
record MergeInput(
    Path folder,
    Invocation run,
    Optional<Shard> shard,
    RunMetadata metadata,
    StoredPlan plan,
    List<String> pipelines,
    Map<String, String> failures,
    Map<String, SeriesKey> keys,
    boolean partlyUpgraded) {

  /** An order that does not depend on the one the folders were named in. */
  static final Comparator<MergeInput> ORDER =
      Comparator.comparingInt((MergeInput input) -> input.shard.orElse(Shard.WHOLE).count())
          .thenComparingInt(input -> input.shard.orElse(Shard.WHOLE).index())
          .thenComparing(input -> input.run.started())
          .thenComparing(input -> input.folder.toAbsolutePath().normalize());

  static MergeInput read(Path folder) {
    try (StoreReader store = StoreReader.open(folder)) {
      store.checkPages();
      StoredResults results = store.results();
      Map<String, SeriesKey> keys = new LinkedHashMap<>();
      List<String> pointKeys = StoredPlan.keys(results.metadata());
      boolean partlyUpgraded = false;
      for (SeriesRef ref : store.seriesRefs()) {
        SeriesKey key = store.key(ref.series()).withoutPoint(pointKeys);
        partlyUpgraded |= !keys.computeIfAbsent(ref.pipeline(), unused -> key).equals(key);
      }
      return new MergeInput(
          folder,
          results.latest(),
          results.shard(),
          results.metadata(),
          StoredPlan.of(descriptor(results.latest()), results.metadata()),
          results.pipelines(),
          results.failures(),
          keys,
          partlyUpgraded);
    }
  }

  /** Returns this folder with the keys that its series get if their replayed trials agree. */
  MergeInput upgraded(KeyUpgrade upgrade) {
    Map<String, SeriesKey> upgraded = new LinkedHashMap<>(keys);
    upgraded.replaceAll(
        (pipeline, key) -> upgrade.upgraded(key).withoutPoint(StoredPlan.keys(metadata)));
    return new MergeInput(folder, run, shard, metadata, plan, pipelines, failures, upgraded, false);
  }

  ParsedDescriptor descriptor() {
    return descriptor(run);
  }

  private static ParsedDescriptor descriptor(Invocation run) {
    return ParsedDescriptor.parse(run.descriptor(), Path.of(run.source()));
  }
}
