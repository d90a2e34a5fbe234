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
      CurveRun curve, TrialContext cell, SweepPlanner.Order order, BooleanSupplier cancelled) {
    long series = store.series(cell.definition());
    PointRun lane;
    if (shard.isWhole()) {
      lane = new PointRun(curve, cell, series, order.rule(), order.search());
      curve.route.add(order.x(), lane.count);
    } else {
      lane = openShare(curve, cell, series, order, cancelled);
    }
    countStored(lane, lane.quota.end, cancelled);
    if (lane.isOpen() && !cancelled.getAsBoolean()) {
      lane.stored.addStored(store, lane.series, lane.next(), lane.quota.end);
    }
    changed.add(lane);
    return lane;
  }

  private PointRun openShare(
      CurveRun curve,
      TrialContext cell,
      long series,
      SweepPlanner.Order order,
      BooleanSupplier cancelled) {
    var site = new SeriesRef(curve.course.name(), cell.point(), series, cell.scale());
    store.put(site);
    int redraw = plan.rules().redraw();
    var count = new PointStatistics(site, redraw, order.search());
    count.markPartial();
    StoredTrialScan known = StoredTrialScan.of(store, site, redraw, order, cancelled);
    // In a copy of a merge, the shard can take the same turns as a single run.
    curve.route.add(order.x(), known.count.isPartial() ? count : known.count);
    ShardAssignment share = shard.assignment(cell.point(), redraw);
    return new PointRun(
        curve, cell, series, TrialAllocation.ofShard(shard, share, order.rule(), known), count);
  }

  /** Counts the lane's next trials from the store, up to a gap or the given number. */
  private void countStored(PointRun lane, long end, BooleanSupplier cancelled) {
    long before = lane.trials();
    store.visit(
        lane.series,
        lane.next(),
        trial -> {
          if (lane.isOpen() && trial.number() == lane.next()) {
            lane.count(trial);
            lane.curve.course.time(trial.elapsed());
          }
          return lane.isOpen()
              && trial.number() < lane.next()
              && lane.next() < end
              && !cancelled.getAsBoolean();
        });
    reused += lane.count.isSearch() ? 0 : lane.trials() - before;
  }

  public void receive(PointRun lane, List<TrialRecord> trials, Optional<HostInfo> origin) {
    lane.hold(new PointRun.Arrival(trials, origin));
    lane.countHeld((trial, from) -> keep(lane, trial, from));
    while (lane.isOpen() && lane.stored.skip(lane.next()) > lane.next()) {
      countStored(lane, lane.stored.skip(lane.next()), () -> false);
      lane.countHeld((trial, from) -> keep(lane, trial, from));
    }
    changed.add(lane);
  }

  private void keep(PointRun lane, TrialRecord trial, Optional<HostInfo> origin) {
    if (origin.isPresent()) {
      store.add(lane.series, trial, origins.computeIfAbsent(origin.get(), this::register));
    } else {
      store.add(lane.series, trial);
    }
    lane.curve.course.time(trial.elapsed());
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
  public void cutShort(PointRun lane, StopReason reason) {
    if (lane.isOpen()) {
      lane.count.close(reason);
      changed.add(lane);
    }
  }

  public void fail(String pipeline, String failure) {
    store.fail(pipeline, failure);
  }

  /** Clears a pipeline's rows for a new build. Its trials stay in the store. */
  public void restart(String pipeline) {
    changed.removeIf(lane -> lane.curve.course.name().equals(pipeline));
    store.restart(pipeline);
  }

  /** Has the bounds of this build of the experiment worked out, on a thread that may hang. */
  public void drawLandmarks(Plugin<ExperimentFactory> experiment) {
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
  public void awaitLandmarks(BooleanSupplier cancelled) {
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
    for (PointRun lane : changed) {
      if (lane.trials() > 0) {
        store.put(lane.count.row());
        curves.add(lane.curve);
      }
    }
    if (shard.isWhole()) {
      curves.forEach(
          curve -> curve.route.threshold(curve.course.name(), curve.panel).ifPresent(store::put));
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
