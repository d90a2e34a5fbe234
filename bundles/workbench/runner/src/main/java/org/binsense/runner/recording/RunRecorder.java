package org.binsense.runner.recording;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.runner.exec.TaskExecutor;
import org.binsense.runner.plan.PipelineSpec;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.search.PointStatistics;
import org.binsense.runner.search.StoredTrialScan;
import org.binsense.runner.search.SweepPlanner;
import org.binsense.runner.state.CurveRun;
import org.binsense.runner.state.HostInfo;
import org.binsense.runner.state.PointRun;
import org.binsense.runner.state.TrialAllocation;
import org.binsense.runner.trial.TrialContext;
import org.binsense.store.Invocation;
import org.binsense.store.OverlayPoint;
import org.binsense.store.SeriesRef;
import org.binsense.store.Shard;
import org.binsense.store.ShardAssignment;
import org.binsense.store.StopReason;
import org.binsense.store.StoreWriter;
import org.binsense.store.TrialRecord;
import org.jspecify.annotations.Nullable;

/** Keeps the store in step with the lanes. */
public final class RunRecorder {
  private static final long POLL_NANOS = 5_000_000;

  private final StoreWriter store;
  private final Invocation call;
  private final Plan plan;
  private final Shard shard;
  private final List<OverlayPoint> references;
  private final MatrixSizes sizes;
  private final Set<PointRun> changed = new LinkedHashSet<>();
  private final Map<HostInfo, Long> origins = new HashMap<>();
  private @Nullable Plugin<ExperimentFactory> boundsFrom;
  private @Nullable CompletableFuture<List<OverlayPoint>> bounds;
  private long computed;
  private long reused;
  private double computedSeconds;

  /** Begins a run in the store. */
  public RunRecorder(
      StoreWriter store,
      Invocation call,
      Plan plan,
      Shard shard,
      List<OverlayPoint> references,
      MatrixSizes sizes) {
    this.store = store;
    this.call = call;
    this.plan = plan;
    this.shard = shard;
    this.references = references;
    this.sizes = sizes;
    store.begin(call, plan.setup(), plan.pipelines().stream().map(PipelineSpec::name).toList());
    if (!shard.isWhole()) {
      store.mark(shard);
    }
  }

  /** Opens a lane on a curve's route, and counts the stored trials that it can use. */
  public PointRun open(
      CurveRun curve,
      TrialContext context,
      SweepPlanner.PointRequest request,
      BooleanSupplier cancelled) {
    long series = store.series(context.seriesKey());
    PointRun pointRun;
    if (shard.isWhole()) {
      pointRun = new PointRun(curve, context, series, request.rule(), request.search());
      curve.planner.add(request.x(), pointRun.count);
    } else {
      pointRun = openShare(curve, context, series, request, cancelled);
    }
    countStored(pointRun, pointRun.allocation.end, cancelled);
    if (pointRun.isOpen() && !cancelled.getAsBoolean()) {
      pointRun.stored.addStored(store, pointRun.series, pointRun.next(), pointRun.allocation.end);
    }
    changed.add(pointRun);
    return pointRun;
  }

  private PointRun openShare(
      CurveRun curve,
      TrialContext context,
      long series,
      SweepPlanner.PointRequest request,
      BooleanSupplier cancelled) {
    var seriesRef =
        new SeriesRef(curve.pipelineRun.name(), context.point(), series, context.scale());
    store.put(seriesRef);
    int redraw = plan.rules().redraw();
    var count = new PointStatistics(seriesRef, redraw, request.search());
    count.markPartial();
    StoredTrialScan known = StoredTrialScan.of(store, seriesRef, redraw, request, cancelled);
    // In a copy of a merge, the shard can take the same turns as a single run.
    curve.planner.add(request.x(), known.statistics.isPartial() ? count : known.statistics);
    ShardAssignment share = shard.assignment(context.point(), redraw);
    return new PointRun(
        curve,
        context,
        series,
        TrialAllocation.ofShard(shard, share, request.rule(), known),
        count);
  }

  /** Counts the lane's next trials from the store, up to a gap or the given number. */
  private void countStored(PointRun pointRun, long end, BooleanSupplier cancelled) {
    long before = pointRun.trials();
    store.visit(
        pointRun.series,
        pointRun.next(),
        trial -> {
          if (pointRun.isOpen() && trial.number() == pointRun.next()) {
            pointRun.count(trial);
            pointRun.curve.pipelineRun.time(trial.elapsed());
          }
          return pointRun.isOpen()
              && trial.number() < pointRun.next()
              && pointRun.next() < end
              && !cancelled.getAsBoolean();
        });
    reused += pointRun.count.isSearch() ? 0 : pointRun.trials() - before;
  }

  public void receive(PointRun pointRun, List<TrialRecord> trials, Optional<HostInfo> origin) {
    pointRun.hold(new PointRun.TrialBlock(trials, origin));
    pointRun.countHeld((trial, from) -> keep(pointRun, trial, from));
    while (pointRun.isOpen() && pointRun.stored.skip(pointRun.next()) > pointRun.next()) {
      countStored(pointRun, pointRun.stored.skip(pointRun.next()), () -> false);
      pointRun.countHeld((trial, from) -> keep(pointRun, trial, from));
    }
    changed.add(pointRun);
  }

  private void keep(PointRun pointRun, TrialRecord trial, Optional<HostInfo> origin) {
    if (origin.isPresent()) {
      store.add(pointRun.series, trial, origins.computeIfAbsent(origin.get(), this::register));
    } else {
      store.add(pointRun.series, trial);
    }
    pointRun.curve.pipelineRun.time(trial.elapsed());
    computed++;
    computedSeconds += trial.elapsed();
  }

  private long register(HostInfo origin) {
    return store.register(
        new Invocation(
            call.started(),
            call.command(),
            call.source(),
            call.descriptor(),
            origin.machine(),
            origin.java(),
            origin.kernels(),
            call.threads()));
  }

  /** Ends a lane if it is open. An ended one must not be written again over its successor's row. */
  public void endEarly(PointRun pointRun, StopReason reason) {
    if (pointRun.isOpen()) {
      pointRun.count.close(reason);
      changed.add(pointRun);
    }
  }

  public void fail(String pipeline, String failure) {
    store.fail(pipeline, failure);
  }

  /** Clears a pipeline's rows for a new build. Its trials stay in the store. */
  public void restart(String pipeline) {
    changed.removeIf(pointRun -> pointRun.curve.pipelineRun.name().equals(pipeline));
    store.restart(pipeline);
  }

  /** Has the bounds of this build of the experiment worked out, on a thread that may hang. */
  public void startTheoryCurves(Plugin<ExperimentFactory> experiment) {
    if (!experiment.equals(boundsFrom)) {
      boundsFrom = experiment;
      store.putOverlays(references);
      bounds =
          CompletableFuture.supplyAsync(
                  () -> TheoryCurveSampler.sample(plan, experiment, sizes),
                  work -> TaskExecutor.daemon("binsense-bounds", work).start())
              .exceptionally(thrown -> List.of());
    }
  }

  /** Gives the bounds as long as a trial may take to arrive. The plots can do without them. */
  public void awaitTheoryCurves(BooleanSupplier cancelled) {
    long deadline = System.nanoTime() + (long) (plan.rules().timeout() * 1e9);
    while (bounds != null
        && !bounds.isDone()
        && !cancelled.getAsBoolean()
        && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    if (bounds != null && bounds.isDone()) {
      commit();
    }
  }

  public void commit() {
    if (bounds != null && bounds.isDone()) {
      store.putOverlays(Stream.concat(bounds.join().stream(), references.stream()).toList());
      bounds = null;
    }
    Set<CurveRun> curves = new LinkedHashSet<>();
    for (PointRun pointRun : changed) {
      if (pointRun.trials() > 0) {
        store.put(pointRun.count.row());
        curves.add(pointRun.curve);
      }
    }
    if (shard.isWhole()) {
      curves.forEach(
          curve ->
              curve.planner.threshold(curve.pipelineRun.name(), curve.panel).ifPresent(store::put));
    }
    changed.clear();
    store.commit();
  }

  public long computed() {
    return computed;
  }

  public long reused() {
    return reused;
  }

  /** Returns the sum of the computed trials' own times. */
  public double computedSeconds() {
    return computedSeconds;
  }
}
