package org.binsense.runner.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.binsense.api.BadInputException;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.common.MessageFormats;
import org.binsense.common.SpellingHints;
import org.binsense.runner.plan.InputFile;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.PipelineSpec;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.trial.BoundPipeline;
import org.binsense.runner.trial.MatrixCache;
import org.binsense.runner.trial.PluginException;
import org.binsense.runner.trial.SharedStageCache;
import org.binsense.runner.trial.TrialContext;
import org.binsense.runner.trial.TrialListener;
import org.binsense.runner.trial.TrialRunner;
import org.binsense.store.Invocation;
import org.binsense.store.PointResult;
import org.binsense.store.StoreReader;
import org.binsense.store.SweepPoint;
import org.binsense.store.TrialRecord;

/** One trial of a folder's latest run, computed again with the plug-ins in service. */
public final class Replay {
  /** What came of it. */
  public sealed interface Ending {}

  /** The trial ran through. */
  public record Finished(TrialRecord trial) implements Ending {}

  /** A plug-in failed. */
  public record Failed(RuntimeException fault) implements Ending {}

  private final TrialContext cell;
  private final long trial;
  private final Optional<Long> storedErrors;
  private final List<Path> changedFiles;
  private final List<SensingMatrix> matrices = new ArrayList<>();
  private final Map<String, double[]> vectors = new LinkedHashMap<>();

  private Replay(
      TrialContext cell, long trial, Optional<Long> storedErrors, List<Path> changedFiles) {
    this.changedFiles = changedFiles;
    this.cell = cell;
    this.trial = trial;
    this.storedErrors = storedErrors;
  }

  /**
   * Finds the trial.
   *
   * @param place may leave out a parameter that has only one value in the run
   */
  public static Replay of(
      Path folder, String pipeline, SweepPoint place, long trial, PluginRegistry catalog) {
    try (StoreReader store = StoreReader.open(folder)) {
      List<String> names = store.results().pipelines();
      if (!names.contains(pipeline)) {
        throw new BadInputException(
            "%s has no pipeline %s. %s"
                .formatted(
                    folder, SpellingHints.quote(pipeline), SpellingHints.hint(pipeline, names)));
      }
      Invocation run = store.results().latest();
      Plan plan =
          Plan.of(
              ParsedDescriptor.parse(run.descriptor(), Path.of(run.source())),
              List.of(pipeline),
              catalog);
      PipelineSpec spec = plan.pipelines().get(0);
      TrialContext cell = BoundPipeline.of(plan, spec, catalog).at(plan, complete(place, plan));
      Optional<PointResult> row =
          store.results().rows().stream()
              .filter(any -> any.pipeline().equals(spec.name()))
              .findFirst();
      List<Path> changed =
          plan.inputs().stream()
              .filter(file -> row.isPresent() && !store.restsOn(row.get(), file.identity()))
              .map(InputFile::path)
              .toList();
      return new Replay(cell, trial, store.errors(cell.seriesKey(), trial), changed);
    }
  }

  private static SweepPoint complete(SweepPoint place, Plan plan) {
    List<SweepPoint> points = plan.grid().points();
    var keys = points.get(0).values().keySet();
    for (String key : place.values().keySet()) {
      if (!keys.contains(key)) {
        throw new BadInputException(
            "the run's points have no %s. %s"
                .formatted(SpellingHints.quote(key), SpellingHints.hint(key, keys)));
      }
    }
    SweepPoint point = new SweepPoint(Map.of());
    for (String key : keys) {
      List<Double> swept = points.stream().map(each -> each.get(key)).distinct().toList();
      if (!place.values().containsKey(key) && swept.size() > 1) {
        throw new BadInputException(
            "say which '%s' to replay; the run has %s."
                .formatted(
                    key,
                    swept.stream().map(MessageFormats::exact).collect(Collectors.joining(", "))));
      }
      point = point.with(key, place.values().getOrDefault(key, swept.get(0)));
    }
    return point;
  }

  /** Computes the trial on this thread. */
  public Ending run(BooleanSupplier cancelled) {
    var supervisor =
        new TrialListener() {
          @Override
          public boolean isCancelled() {
            return cancelled.getAsBoolean();
          }

          @Override
          public void prepared(SensingMatrix matrix, int batchSize) {
            if (!matrices.contains(matrix)) {
              matrices.add(matrix);
            }
          }

          @Override
          public void exposed(String name, double[] vector) {
            vectors.put(name, vector.clone());
          }
        };
    try (var bench = new TrialRunner(new MatrixCache())) {
      return new Finished(
          bench.run(cell, trial, trial + 1, new SharedStageCache(List.of()), supervisor).get(0));
    } catch (PluginException fault) {
      return new Failed(fault);
    }
  }

  public SweepPoint point() {
    return cell.point();
  }

  /** Returns the errors stored for this trial with these very builds and parameters, if any. */
  public Optional<Long> storedErrors() {
    return storedErrors;
  }

  /** Returns the input files whose content is not the one that the run had. */
  public List<Path> changedFiles() {
    return changedFiles;
  }

  /** Returns the matrices that the trial used, even if it then failed. */
  public List<SensingMatrix> matrices() {
    return matrices;
  }

  /** Returns what the experiment exposed, by name, even if the trial then failed. */
  public Map<String, double[]> vectors() {
    return vectors;
  }
}
