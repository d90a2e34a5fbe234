package org.binsense.runner.trial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.store.TrialRecord;

/** One thread's place of work. It keeps the current matrices and their decoders between calls. */
public final class TrialRunner implements AutoCloseable {
  private record Prepared(MatrixCache.Key matrix, ConfiguredPlugin<DecoderFactory> decoder) {}

  /** No rule can end a point, and nothing is stored, in the middle of a batch. */
  private static final int LARGEST_BATCH = 256;

  private final MatrixCache shelf;
  private final Set<MatrixCache.Key> held = new HashSet<>();
  private final Map<MatrixCache.Key, MatrixCache.Drawn> matrices = new HashMap<>();
  private final Map<Prepared, Decoder> decoders = new HashMap<>();

  public TrialRunner(MatrixCache shelf) {
    this.shelf = shelf;
  }

  /**
   * Computes the trials from {@code from} up to {@code to}, which must share a matrix.
   *
   * @param prefixes what other pipelines have decoded of these trials
   * @throws PluginException if a plug-in fails
   * @throws java.util.concurrent.CancellationException if the supervisor ends the work
   */
  public List<TrialRecord> run(
      TrialContext cell, long from, long to, SharedStageCache prefixes, TrialListener supervisor) {
    long started = System.nanoTime();
    List<TrialState> trials =
        LongStream.range(from, to)
            .mapToObj(number -> new TrialState(number, cell.streams(), supervisor))
            .toList();
    Pipeline pipeline =
        (rows, columns, index) -> {
          ConfiguredPlugin<MatrixFactory> ensemble = cell.lineup().matrix();
          var key =
              shelf.fixed(ensemble, cell.files()).isPresent()
                  ? new MatrixCache.Key(ensemble, cell.point(), 0, index, 0, 0)
                  : new MatrixCache.Key(
                      ensemble,
                      cell.point(),
                      cell.draw(from),
                      index,
                      ensemble.rows(rows),
                      ensemble.columns(columns));
          return link(cell, key, prefixes, supervisor);
        };
    List<Measures> measures = measure(cell, List.copyOf(trials), pipeline);
    double elapsed = (System.nanoTime() - started) / 1e9 / trials.size();
    List<TrialRecord> records = new ArrayList<>();
    for (int i = 0; i < trials.size(); i++) {
      records.add(trials.get(i).finish(measures.get(i), elapsed));
    }
    return records;
  }

  private List<Measures> measure(TrialContext cell, List<Trial> trials, Pipeline pipeline) {
    try {
      List<Measures> measures = cell.experiment().runAll(trials, pipeline);
      if (measures.size() != trials.size() || measures.stream().anyMatch(Objects::isNull)) {
        throw new PluginException(
            PluginException.EXPERIMENT,
            cell.lineup().experiment(),
            "did not return measures for each trial.");
      }
      checkFiles(cell);
      return measures;
    } catch (Throwable thrown) {
      // A decoder that was stopped midway may be in any state.
      decoders.clear();
      throw PluginException.wrap(PluginException.EXPERIMENT, cell.lineup().experiment(), thrown);
    }
  }

  /** The shelf checks a matrix's files, since it alone knows when they are read. */
  private static void checkFiles(TrialContext cell) {
    cell.files().checkExperiment();
    List<ConfiguredPlugin<DecoderFactory>> chain = cell.lineup().decoders();
    for (int stage = 0; stage < chain.size(); stage++) {
      cell.files().check(stage, chain.get(stage));
    }
  }

  private Link link(
      TrialContext cell, MatrixCache.Key key, SharedStageCache prefixes, TrialListener supervisor) {
    MatrixCache.Drawn drawn = matrices.get(key);
    if (drawn == null) {
      drawn = acquire(key, cell);
    }
    List<Decoder> chain = new ArrayList<>();
    int batchSize = 1;
    for (ConfiguredPlugin<DecoderFactory> binding : cell.lineup().decoders()) {
      try {
        SensingMatrix matrix = drawn.matrix();
        Decoder decoder =
            decoders.computeIfAbsent(
                new Prepared(key, binding),
                unused ->
                    Objects.requireNonNull(
                        binding.factory().prepare(matrix, binding.parameters()),
                        "prepare returned null"));
        batchSize = Math.max(batchSize, decoder.batchSize());
        chain.add(decoder);
      } catch (Throwable thrown) {
        throw PluginException.wrap(chain.size(), binding.plugin(), thrown);
      }
    }
    supervisor.linked(drawn.matrix(), Math.min(batchSize, LARGEST_BATCH));
    return new DecoderChain(cell, key, drawn, chain, prefixes, supervisor);
  }

  private MatrixCache.Drawn acquire(MatrixCache.Key key, TrialContext cell) {
    boolean sameDrawing = held.stream().allMatch(key::isDrawnWith);
    if (!sameDrawing || held.contains(key)) {
      close();
    }
    held.add(key);
    MatrixCache.Drawn drawn = shelf.acquire(key, cell.streams(), cell.files());
    matrices.put(key, drawn);
    return drawn;
  }

  /** Lets go of all matrices and decoders. The bench can be used again. */
  @Override
  public void close() {
    held.forEach(shelf::release);
    held.clear();
    matrices.clear();
    decoders.clear();
  }
}
