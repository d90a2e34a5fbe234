package org.binsense.runner.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.binsense.api.BadInputException;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.experiment.Measures;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.workbench.Replay;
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
import org.binsense.runner.upgrade.KeyUpgrade;
import org.binsense.store.Invocation;
import org.binsense.store.PointResult;
import org.binsense.store.StoreReader;
import org.binsense.store.SweepPoint;
import org.binsense.store.TrialRecord;
import org.jspecify.annotations.Nullable;

/** One trial of a folder's latest run, computed again with the plug-ins that are loaded now. */
public final class TrialReplay implements Replay {
  private final TrialContext context;
  private final Optional<Long> storedErrors;
  private final List<Path> changedFiles;
  private final List<SensingMatrix> matrices = new ArrayList<>();
  private final Map<String, double[]> vectors = new LinkedHashMap<>();
  private @Nullable TrialRecord result;
  private Optional<RuntimeException> failure = Optional.empty();

  private TrialReplay(
      StoreReader store,
      String pipeline,
      Map<String, Double> given,
      long trial,
      PluginRegistry registry) {
    Invocation run = store.results().latest();
    var descriptor = ParsedDescriptor.parse(run.descriptor(), Path.of(run.source()));
    Plan plan = Plan.of(descriptor, List.of(pipeline), registry);
    PipelineSpec spec = plan.pipelines().get(0);
    context = BoundPipeline.of(plan, spec, registry).at(plan, complete(given, plan));
    Optional<PointResult> row =
        store.results().rows().stream()
            .filter(any -> any.pipeline().equals(spec.name()))
            .findFirst();
    changedFiles =
        plan.inputs().stream()
            .filter(file -> row.isPresent() && !store.keyHasValue(row.get(), file.identity()))
            .map(InputFile::path)
            .toList();
    storedErrors = new KeyUpgrade(registry).storedErrors(store, context.seriesKey(), trial);
  }

  public static Replay compute(
      Path folder,
      String pipeline,
      Map<String, Double> given,
      long trial,
      PluginRegistry registry) {
    if (trial < 0 || trial == Long.MAX_VALUE) {
      throw new BadInputException("--trial counts from 0, so it cannot be " + trial + ".");
    }
    TrialReplay replay;
    try (StoreReader store = StoreReader.open(folder)) {
      List<String> names = store.results().pipelines();
      if (!names.contains(pipeline)) {
        throw BadInputException.of(
            "%s has no pipeline %s. %s",
            folder, SpellingHints.quote(pipeline), SpellingHints.hint(pipeline, names));
      }
      replay = new TrialReplay(store, pipeline, given, trial, registry);
    }
    replay.run(trial);
    return replay;
  }

  private static SweepPoint complete(Map<String, Double> given, Plan plan) {
    List<SweepPoint> points = plan.grid().points();
    var keys = points.get(0).values().keySet();
    for (String key : given.keySet()) {
      if (!keys.contains(key)) {
        throw BadInputException.of(
            "the run's points have no %s. %s",
            SpellingHints.quote(key), SpellingHints.hint(key, keys));
      }
      if (!Double.isFinite(given.getOrDefault(key, 0.0))) {
        throw new BadInputException("'" + key + "' must be a number, not " + given.get(key) + ".");
      }
    }
    SweepPoint point = new SweepPoint(Map.of());
    for (String key : keys) {
      List<Double> swept = points.stream().map(each -> each.get(key)).distinct().toList();
      if (!given.containsKey(key) && swept.size() > 1) {
        throw BadInputException.of(
            "say which '%s' to replay; the run has %s.",
            key, swept.stream().map(MessageFormats::exact).collect(Collectors.joining(", ")));
      }
      point = point.with(key, given.getOrDefault(key, swept.get(0)));
    }
    return point;
  }

  private void run(long trial) {
    var listener =
        new TrialListener() {
          @Override
          public boolean isCancelled() {
            return Thread.currentThread().isInterrupted();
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
    try (var runner = new TrialRunner(new MatrixCache())) {
      result =
          runner.run(context, trial, trial + 1, new SharedStageCache(List.of()), listener).get(0);
    } catch (PluginException thrown) {
      failure = Optional.of(thrown);
    }
  }

  private TrialRecord result() {
    return Optional.ofNullable(result).orElseThrow(failure::orElseThrow);
  }

  @Override
  public Map<String, Double> point() {
    return context.point().values();
  }

  @Override
  public Optional<RuntimeException> failure() {
    return failure;
  }

  @Override
  public Measures measures() {
    return result().measures();
  }

  @Override
  public double seconds() {
    return result().seconds();
  }

  @Override
  public Estimate.Status status() {
    if (result().diverged()) {
      return Estimate.Status.DIVERGED;
    }
    return result().unconverged() ? Estimate.Status.ITERATION_LIMIT : Estimate.Status.CONVERGED;
  }

  @Override
  public OptionalLong storedErrors() {
    return storedErrors.map(OptionalLong::of).orElse(OptionalLong.empty());
  }

  @Override
  public List<Path> changedFiles() {
    return changedFiles;
  }

  @Override
  public List<SensingMatrix> matrices() {
    return matrices;
  }

  @Override
  public Map<String, double[]> vectors() {
    return vectors;
  }

  @Override
  public List<Path> export(Path folder) {
    return new TrialExport(folder, null).write(matrices, vectors);
  }

  @Override
  public List<Path> export(Path folder, Format format) {
    return new TrialExport(folder, format).write(matrices, vectors);
  }
}
