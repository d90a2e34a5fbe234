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

  private final MatrixCache matrixCache;
  private final Set<MatrixCache.Key> held = new HashSet<>();
  private final Map<MatrixCache.Key, MatrixCache.Drawn> matrices = new HashMap<>();
  private final Map<Prepared, Decoder> decoders = new HashMap<>();

  public TrialRunner(MatrixCache matrixCache) {
    this.matrixCache = matrixCache;
  }

  /**
   * Computes the trials from {@code from} up to {@code to}, which must share a matrix.
   *
   * @param sharedStages what other pipelines have decoded of these trials
   * @throws PluginException if a plug-in fails
   * @throws java.util.concurrent.CancellationException if the supervisor ends the work
   */
  public List<TrialRecord> run(
      TrialContext context,
      long from,
      long to,
      SharedStageCache sharedStages,
      TrialListener listener) {
    long started = System.nanoTime();
    List<TrialState> trials =
        LongStream.range(from, to)
            .mapToObj(number -> new TrialState(number, context.streams(), listener))
            .toList();
    Pipeline pipeline =
        (rows, columns, index) -> {
          ConfiguredPlugin<MatrixFactory> matrixPlugin = context.pipeline().matrix();
          var key =
              matrixCache.fixed(matrixPlugin, context.files()).isPresent()
                  ? new MatrixCache.Key(matrixPlugin, context.point(), 0, index, 0, 0)
                  : new MatrixCache.Key(
                      matrixPlugin,
                      context.point(),
                      context.draw(from),
                      index,
                      matrixPlugin.rows(rows),
                      matrixPlugin.columns(columns));
          return link(context, key, sharedStages, listener);
        };
    List<Measures> measures = measure(context, List.copyOf(trials), pipeline);
    double elapsed = (System.nanoTime() - started) / 1e9 / trials.size();
    List<TrialRecord> records = new ArrayList<>();
    for (int i = 0; i < trials.size(); i++) {
      records.add(trials.get(i).finish(measures.get(i), elapsed));
    }
    return records;
  }

  private List<Measures> measure(TrialContext context, List<Trial> trials, Pipeline pipeline) {
    try {
      List<Measures> measures = context.experiment().runAll(trials, pipeline);
      if (measures.size() != trials.size() || measures.stream().anyMatch(Objects::isNull)) {
        throw new PluginException(
            PluginException.EXPERIMENT,
            context.pipeline().experiment(),
            "did not return measures for each trial.");
      }
      checkFiles(context);
      return measures;
    } catch (Throwable thrown) {
      // A decoder that was stopped midway may be in any state.
      decoders.clear();
      throw PluginException.wrap(
          PluginException.EXPERIMENT, context.pipeline().experiment(), thrown);
    }
  }

  /** The shelf checks a matrix's files, since it alone knows when they are read. */
  private static void checkFiles(TrialContext context) {
    context.files().checkExperiment();
    List<ConfiguredPlugin<DecoderFactory>> chain = context.pipeline().decoders();
    for (int stage = 0; stage < chain.size(); stage++) {
      context.files().check(stage, chain.get(stage));
    }
  }

  private Link link(
      TrialContext context,
      MatrixCache.Key key,
      SharedStageCache sharedStages,
      TrialListener listener) {
    MatrixCache.Drawn drawn = matrices.get(key);
    if (drawn == null) {
      drawn = acquire(key, context);
    }
    List<Decoder> chain = new ArrayList<>();
    int batchSize = 1;
    for (ConfiguredPlugin<DecoderFactory> plugin : context.pipeline().decoders()) {
      try {
        SensingMatrix matrix = drawn.matrix();
        Decoder decoder =
            decoders.computeIfAbsent(
                new Prepared(key, plugin),
                unused ->
                    Objects.requireNonNull(
                        plugin.factory().prepare(matrix, plugin.parameters()),
                        "prepare returned null"));
        batchSize = Math.max(batchSize, decoder.batchSize());
        chain.add(decoder);
      } catch (Throwable thrown) {
        throw PluginException.wrap(chain.size(), plugin.plugin(), thrown);
      }
    }
    listener.prepared(drawn.matrix(), Math.min(batchSize, LARGEST_BATCH));
    return new DecoderChain(context, key, drawn, chain, sharedStages, listener);
  }

  private MatrixCache.Drawn acquire(MatrixCache.Key key, TrialContext context) {
    boolean sameDrawing = held.stream().allMatch(key::isDrawnWith);
    if (!sameDrawing || held.contains(key)) {
      close();
    }
    held.add(key);
    MatrixCache.Drawn drawn = matrixCache.acquire(key, context.streams(), context.files());
    matrices.put(key, drawn);
    return drawn;
  }

  /** Lets go of all matrices and decoders. The bench can be used again. */
  @Override
  public void close() {
    held.forEach(matrixCache::release);
    held.clear();
    matrices.clear();
    decoders.clear();
  }
}
