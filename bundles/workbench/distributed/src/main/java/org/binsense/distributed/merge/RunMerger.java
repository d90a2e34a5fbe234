package org.binsense.distributed.merge;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.binsense.api.BadInputException;
import org.binsense.runner.exec.HostInfo;
import org.binsense.runner.plan.PipelineSpec;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.store.Invocation;
import org.binsense.store.OverlayPoint;
import org.binsense.store.RunFolders;
import org.binsense.store.SeriesRef;
import org.binsense.store.Shard;
import org.binsense.store.StoreMerger;
import org.binsense.store.StoreReader;
import org.binsense.store.StoreWriter;
import org.jspecify.annotations.Nullable;

/** Joins folders of one run in a single transaction, so that a kill leaves all of it or none. */
public final class RunMerger {
  /**
   * How a merge ended.
   *
   * @param complete whether the rows of the sweep are those of a single run
   * @param sound whether nothing is amiss but missing trials, which a resume computes
   * @param repeated how many trials were met more than once
   * @param notices what the user should hear of
   */
  public record Ending(
      boolean complete, boolean sound, int folders, long repeated, List<String> notices) {}

  private final Path out;
  private final MergeInput lead;

  /** The folders to copy, and {@link #out} if it holds a run, in {@link MergeInput#ORDER}. */
  private final List<MergeInput> parts;

  private final Set<SeriesRef> sites = new LinkedHashSet<>();
  private List<OverlayPoint> landmarks = List.of();

  private RunMerger(Path out, MergeInput lead, List<MergeInput> parts) {
    this.out = out;
    this.lead = lead;
    this.parts = parts;
  }

  /**
   * Checks the folders, and writes nothing.
   *
   * @throws BadInputException unless they, and {@code out} if it holds one, are parts of one run
   */
  public static RunMerger of(List<Path> folders, Path out) {
    List<Path> distinct = RunFolders.distinct(folders);
    // A shard that was killed at its start has a store and no run, and is as good as missing.
    List<MergeInput> parts =
        new ArrayList<>(
            distinct.stream()
                .filter(folder -> !StoreReader.exists(folder) || StoreReader.holdsRun(folder))
                .map(MergeInput::read)
                .sorted(MergeInput.ORDER)
                .toList());
    if (parts.stream().allMatch(part -> part.definitions().isEmpty())) {
      throw new BadInputException(
          "no trial has finished in %s%s. Merge when some have."
              .formatted(folders.get(0), distinct.size() > 1 ? " or the other folders" : ""));
    }
    // A descriptor that is here lets 'replay' find the files beside it.
    MergeInput lead =
        parts.stream()
            .filter(part -> Files.exists(Path.of(part.run().source())))
            .findFirst()
            .orElse(parts.get(0));
    var agreement = new MergeCompatibilityCheck(lead);
    parts.forEach(agreement::admit);
    if (distinct.stream().noneMatch(folder -> RunFolders.isSame(folder, out))
        && StoreReader.holdsRun(out)) {
      MergeInput earlier = MergeInput.read(out);
      agreement.admitEarlier(earlier);
      parts.add(earlier);
      parts.sort(MergeInput.ORDER);
    }
    return new RunMerger(out, lead, parts);
  }

  /**
   * Writes the merge. An interrupt before its end leaves the store as it was.
   *
   * @param command the command line, for the record
   * @param catalog asked for only if there is a target; least costs are left out if it falls short
   * @param epilogue called once all is stored, while the folder is still locked
   */
  public Ending write(String command, Supplier<PluginRegistry> catalog, Consumer<Ending> epilogue) {
    try (StoreWriter store = StoreWriter.open(out)) {
      StoreMerger transfer = store.transfer();
      parts.forEach(part -> take(part, transfer));
      List<String> pipelines = pipelines();
      store.begin(invocation(command), lead.setup(), pipelines);
      store.putOverlays(landmarks);
      sites.forEach(store::put);
      var shortfall = new MissingTrials(store, lead.setup().redraw(), latestShard(transfer));
      var recount = new MergedResultsBuilder(store, lead, sites, catalog, shortfall);
      var verdict = new MergeSummary(store, out);
      for (String pipeline : pipelines) {
        Optional<String> failure = first(part -> part.failures().get(pipeline));
        boolean whole =
            recount.write(
                pipeline, first(part -> part.definitions().get(pipeline)), failure.isPresent());
        failure.filter(unused -> !whole).ifPresent(cause -> verdict.onFailure(pipeline, cause));
      }
      verdict.onCopies(transfer, sites);
      verdict.onRows(shortfall, transfer.shards());
      verdict.onThresholds(recount);
      store.commit();
      var ending =
          new Ending(
              verdict.isComplete(),
              verdict.isSound(),
              parts.size(),
              transfer.repeated(),
              verdict.notices());
      epilogue.accept(ending);
      return ending;
    }
  }

  private void take(MergeInput part, StoreMerger transfer) {
    try (StoreReader other = StoreReader.open(part.folder())) {
      if (!other.results().latest().equals(part.run())) {
        throw new BadInputException(
            part.folder() + ": a new run began there during the merge. Merge again.");
      }
      boolean own = RunFolders.isSame(part.folder(), out);
      sites.addAll(own ? other.sites() : transfer.take(other, part.folder()));
      // A run that was cut short may lack its bounds.
      List<OverlayPoint> found = other.results().overlays();
      landmarks = found.size() > landmarks.size() ? found : landmarks;
    }
  }

  /** Folders made with {@code --only} each have some pipelines; all take the descriptor's order. */
  private List<String> pipelines() {
    List<String> families = lead.descriptor().families();
    return Stream.concat(Stream.of(lead), parts.stream())
        .sorted(Comparator.comparingInt(part -> -part.pipelines().size()))
        .flatMap(part -> part.pipelines().stream())
        .distinct()
        .sorted(
            Comparator.comparingInt(
                name -> families.indexOf(PipelineSpec.familyOf(name, families))))
        .toList();
  }

  private <T> Optional<T> first(Function<MergeInput, @Nullable T> property) {
    return parts.stream().flatMap(part -> Stream.ofNullable(property.apply(part))).findFirst();
  }

  private Optional<Shard> latestShard(StoreMerger transfer) {
    return parts.stream()
        .filter(part -> part.shard().isPresent())
        .max(Comparator.comparing(part -> part.run().started()))
        .flatMap(MergeInput::shard)
        .or(() -> transfer.shards().stream().reduce((earlier, later) -> later));
  }

  private Invocation invocation(String command) {
    HostInfo here = HostInfo.here();
    return new Invocation(
        Instant.now().truncatedTo(ChronoUnit.SECONDS),
        command,
        lead.run().source(),
        lead.run().descriptor(),
        here.machine(),
        here.java(),
        here.kernels(),
        0);
  }
}
