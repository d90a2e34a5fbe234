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
  private final RunRecorder ledger;
  private final TaskExecutor crew;
  private final BooleanSupplier cancelled;
  private final HotSwapManager roster;
  private final TaskScheduler backlog = new TaskScheduler();

  RunCoordinator(
      Plan plan,
      PluginRegistry catalog,
      RunOptions options,
      RunRecorder ledger,
      TaskExecutor crew,
      BooleanSupplier cancelled) {
    this.plan = plan;
    this.options = options;
    this.ledger = ledger;
    this.crew = crew;
    this.cancelled = cancelled;
    this.roster = new HotSwapManager(plan, catalog, options, ledger);
  }

  Run.Summary run(Map<String, Integer> batchSizes, Consumer<Run.Progress> progress) {
    var forecast = new ProgressEstimator(plan, crew);
    long committed = System.nanoTime() - COMMIT_NANOS;
    Optional<String> loss = Optional.empty();
    try {
      while (roster.isBusy() && !cancelled.getAsBoolean()) {
        roster.refresh(batchSizes, course -> course.curves.forEach(this::advance));
        dispatch();
        if (System.nanoTime() - committed >= COMMIT_NANOS) {
          commit();
          progress.accept(forecast.of(roster, ledger));
          committed = System.nanoTime();
        }
        crew.await(POLL_MILLIS).ifPresent(this::accept);
        crew.patrol().forEach(this::fail);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (TaskExecutor.LostException e) {
      loss = Optional.ofNullable(e.getMessage());
    }
    boolean interrupted = loss.isEmpty() && roster.isUnfinished();
    roster.interrupt();
    commit();
    crew.close();
    ledger.awaitLandmarks(cancelled);
    List<String> failures = Stream.concat(roster.failures().stream(), loss.stream()).toList();
    return new Run.Summary(interrupted, failures, ledger.computed(), ledger.reused());
  }

  private void commit() {
    roster.courses().stream()
        .map(course -> course.lineup.experiment())
        .filter(experiment -> !experiment.isWithdrawn())
        .findFirst()
        .ifPresent(ledger::drawLandmarks);
    ledger.commit();
  }

  private void dispatch() {
    while (crew.wantsWork()) {
      Optional<TrialTask> task = backlog.take(crew.taskSeconds());
      if (task.isEmpty()) {
        return;
      }
      crew.assign(task.get());
    }
  }

  private void accept(TaskResult delivery) {
    delivery
        .trials()
        .forEach(
            (lane, trials) -> {
              if (lane.isOpen() && !trials.isEmpty()) {
                ledger.receive(lane, trials, delivery.origin());
                if (!lane.isOpen()) {
                  advance(lane.curve);
                }
              }
            });
    delivery.failures().forEach(failure -> failure.lane().park(failure));
    Stream.concat(
            delivery.trials().keySet().stream(),
            delivery.failures().stream().map(TaskResult.Failure::lane))
        .forEach(lane -> lane.dueFailure().ifPresent(this::fail));
  }

  /** Opens a curve's next lanes. Those that the store completes lead straight on to more. */
  private void advance(CurveRun curve) {
    PipelineRun course = curve.course;
    while (!course.isEnded() && !cancelled.getAsBoolean()) {
      List<SweepPlanner.Order> orders;
      try {
        orders = curve.route.next();
      } catch (MinimumCostCriterion.Fault fault) {
        roster.fail(course, String.valueOf(fault.getMessage()));
        return;
      }
      if (orders.isEmpty()) {
        return;
      }
      for (SweepPlanner.Order order : orders) {
        SweepPoint point = curve.panel.with(plan.grid().axis(), order.x());
        TrialContext cell;
        try {
          cell = course.lineup.at(plan, point);
        } catch (BadInputException | PluginException e) {
          roster.fail(course, "failed at " + point + ": " + e.getMessage());
          return;
        }
        PointRun lane = ledger.open(curve, cell, order, cancelled);
        course.lanes.add(lane);
        backlog.add(lane);
      }
    }
  }

  private void fail(TaskResult.Failure failure) {
    PointRun lane = failure.lane();
    if (lane.isOpen()) {
      PipelineRun course = lane.curve.course;
      roster.fail(
          course,
          "failed in trial %d at %s: %s To see it again: %s"
              .formatted(
                  failure.trial(),
                  lane.cell.point(),
                  failure.cause(),
                  CommandLines.replay(
                      options.folder(),
                      course.name(),
                      lane.cell.point().values(),
                      failure.trial())));
    }
  }
}
