package org.binsense.runner.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.binsense.runner.Toys;
import org.binsense.runner.plan.Descriptor;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.yaml.Assignment;
import org.binsense.store.Results;
import org.binsense.store.Row;
import org.binsense.store.Shard;
import org.binsense.store.StoreReader;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the engine share. The time limit only turns a hang into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class Runs {
  private static final String BASE =
      "{k: 20, ebn0: [0, 6], trials: 60, pipelines: {a: {matrix: identity, decoders: cut}}}";

  @TempDir Path root;
  final Toys toys = new Toys();
  final List<String> notices = new CopyOnWriteArrayList<>();
  List<String> only = List.of();
  boolean patient;
  Shard shard = Shard.WHOLE;
  Venue venue = Venue.LOCAL;

  Job job(String folder, int threads, String... settings) {
    Descriptor descriptor = Descriptor.parse(BASE, Path.of("d.yaml"));
    for (String setting : settings) {
      descriptor = descriptor.with(Assignment.parse(setting));
    }
    var options =
        new JobOptions(root.resolve(folder), threads, venue, shard, "test", patient, notices::add);
    return new Job(Plan.of(descriptor, only, toys), toys, options);
  }

  Outcome run(String folder, int threads, String... settings) {
    return job(folder, threads, settings).run(outcome -> {});
  }

  static String pipeline(String name, String decoders) {
    return "pipelines." + name + "={matrix: identity, decoders: " + decoders + "}";
  }

  Results results(String folder) {
    try (StoreReader store = StoreReader.open(root.resolve(folder))) {
      return store.results();
    }
  }

  List<Row> rows(String folder, String pipeline) {
    return results(folder).rows().stream().filter(row -> row.pipeline().equals(pipeline)).toList();
  }

  /** Returns all that may not depend on how the run was carried out. */
  static List<String> counts(List<Row> rows) {
    return rows.stream()
        .map(
            row ->
                List.of(
                        row.point(),
                        row.trials(),
                        row.errors(),
                        row.metric(),
                        row.measures(),
                        row.stopped())
                    .toString())
        .toList();
  }

  List<String> counts(String folder) {
    return counts(results(folder).rows());
  }
}
