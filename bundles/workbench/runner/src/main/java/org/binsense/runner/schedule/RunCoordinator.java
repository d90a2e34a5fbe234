package org.binsense.runner.schedule;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.Run;
import org.binsense.api.workbench.RunOptions;
import org.binsense.common.CommandLines;
import org.binsense.runner.exec.TaskExecutor;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.recording.RunRecorder;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.search.MinimumCostCriterion;
import org.binsense.runner.search.SweepPlanner;
import org.binsense.runner.state.CurveRun;
import org.binsense.runner.state.PipelineRun;
import org.binsense.runner.state.PointRun;
import org.binsense.runner.state.TaskResult;
import org.binsense.runner.state.TrialTask;
import org.binsense.runner.trial.PluginException;
import org.binsense.runner.trial.TrialContext;
import org.binsense.store.SweepPoint;

/** A job's loop. All of the run's state changes on this one thread, so none of it needs a lock. */
final class RunCoordinator {
  private static final long POLL_MILLIS = 20;

  /** The most work that a kill can lose, beside the tasks in flight. */
  private static final long COMMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final Plan plan;
  private final RunOptions options;
  private final RunRecorder recorder;
  private final TaskExecutor executor;
  private final BooleanSupplier cancelled;
  private final HotSwapManager hotSwap;
  private final TaskScheduler scheduler = new TaskScheduler();

  RunCoordinator(
      Plan plan,
      PluginRegistry registry,
      RunOptions options,
      RunRecorder recorder,
      TaskExecutor executor,
      BooleanSupplier cancelled) {
    this.plan = plan;
    this.options = options;
    this.recorder = recorder;
    this.executor = executor;
    this.cancelled = cancelled;
    this.hotSwap = new HotSwapManager(plan, registry, options, recorder);
  }

  Run.Summary run(Map<String, Integer> batchSizes, Consumer<Run.Progress> progress) {
    var estimator = new ProgressEstimator(plan, executor);
    long committed = System.nanoTime() - COMMIT_NANOS;
    Optional<String> loss = Optional.empty();
    try {
      while (hotSwap.isBusy() && !cancelled.getAsBoolean()) {
        hotSwap.refresh(batchSizes, pipelineRun -> pipelineRun.curves.forEach(this::advance));
        dispatch();
        if (System.nanoTime() - committed >= COMMIT_NANOS) {
          commit();
          progress.accept(estimator.of(hotSwap, recorder));
          committed = System.nanoTime();
        }
        executor.await(POLL_MILLIS).ifPresent(this::accept);
        executor.checkTimeouts().forEach(this::fail);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (TaskExecutor.LostException e) {
      loss = Optional.ofNullable(e.getMessage());
    }
    boolean interrupted = loss.isEmpty() && hotSwap.isUnfinished();
    hotSwap.interrupt();
    commit();
    executor.close();
    recorder.awaitTheoryCurves(cancelled);
    List<String> failures = Stream.concat(hotSwap.failures().stream(), loss.stream()).toList();
    return new Run.Summary(interrupted, failures, recorder.computed(), recorder.reused());
  }

  private void commit() {
    hotSwap.pipelineRuns().stream()
        .map(pipelineRun -> pipelineRun.bound.experiment())
        .filter(experiment -> !experiment.isWithdrawn())
        .findFirst()
        .ifPresent(recorder::startTheoryCurves);
    recorder.commit();
  }

  private void dispatch() {
    while (executor.wantsWork()) {
      Optional<TrialTask> task = scheduler.take(executor.taskSeconds());
      if (task.isEmpty()) {
        return;
      }
      executor.assign(task.get());
    }
  }

  private void accept(TaskResult result) {
    result
        .trials()
        .forEach(
            (pointRun, trials) -> {
              if (pointRun.isOpen() && !trials.isEmpty()) {
                recorder.receive(pointRun, trials, result.origin());
                if (!pointRun.isOpen()) {
                  advance(pointRun.curve);
                }
              }
            });
    result.failures().forEach(failure -> failure.pointRun().deferFailure(failure));
    Stream.concat(
            result.trials().keySet().stream(),
            result.failures().stream().map(TaskResult.Failure::pointRun))
        .forEach(pointRun -> pointRun.dueFailure().ifPresent(this::fail));
  }

  /** Opens a curve's next lanes. Those that the store completes lead straight on to more. */
  private void advance(CurveRun curve) {
    PipelineRun pipelineRun = curve.pipelineRun;
    while (!pipelineRun.isEnded() && !cancelled.getAsBoolean()) {
      List<SweepPlanner.PointRequest> requests;
      try {
        requests = curve.planner.next();
      } catch (MinimumCostCriterion.CostException fault) {
        hotSwap.fail(pipelineRun, String.valueOf(fault.getMessage()));
        return;
      }
      if (requests.isEmpty()) {
        return;
      }
      for (SweepPlanner.PointRequest request : requests) {
        SweepPoint point = curve.panel.with(plan.grid().axis(), request.x());
        TrialContext context;
        try {
          context = pipelineRun.bound.at(plan, point);
        } catch (BadInputException | PluginException e) {
          hotSwap.fail(pipelineRun, "failed at " + point + ": " + e.getMessage());
          return;
        }
        PointRun pointRun = recorder.open(curve, context, request, cancelled);
        pipelineRun.pointRuns.add(pointRun);
        scheduler.add(pointRun);
      }
    }
  }

  private void fail(TaskResult.Failure failure) {
    PointRun pointRun = failure.pointRun();
    if (pointRun.isOpen()) {
      PipelineRun pipelineRun = pointRun.curve.pipelineRun;
      hotSwap.fail(
          pipelineRun,
          "failed in trial %d at %s: %s To see it again: %s"
              .formatted(
                  failure.trial(),
                  pointRun.context.point(),
                  failure.cause(),
                  CommandLines.replay(
                      options.folder(),
                      pipelineRun.name(),
                      pointRun.context.point().values(),
                      failure.trial())));
    }
  }
}
