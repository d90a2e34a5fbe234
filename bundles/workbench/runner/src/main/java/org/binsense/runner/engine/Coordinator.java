package org.binsense.runner.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.trial.Cell;
import org.binsense.runner.trial.PluginFault;
import org.binsense.store.BadInputException;
import org.binsense.store.CommandLines;
import org.binsense.store.Point;

/** A job's loop. All of the run's state changes on this one thread, so none of it needs a lock. */
final class Coordinator {
  private static final long POLL_MILLIS = 20;

  /** The most work that a kill can lose, beside the tasks in flight. */
  private static final long COMMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final Plan plan;
  private final JobOptions options;
  private final Ledger ledger;
  private final Crew crew;
  private final BooleanSupplier cancelled;
  private final Roster roster;
  private final Backlog backlog = new Backlog();

  Coordinator(
      Plan plan,
      Catalog catalog,
      JobOptions options,
      Ledger ledger,
      Crew crew,
      BooleanSupplier cancelled) {
    this.plan = plan;
    this.options = options;
    this.ledger = ledger;
    this.crew = crew;
    this.cancelled = cancelled;
    this.roster = new Roster(plan, catalog, options, ledger);
  }

  Outcome run(Map<String, Integer> batchSizes, Consumer<Progress> progress) {
    var forecast = new Forecast(plan, crew);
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
    } catch (Crew.LostException e) {
      loss = Optional.ofNullable(e.getMessage());
    }
    boolean interrupted = loss.isEmpty() && roster.isUnfinished();
    roster.interrupt();
    commit();
    crew.close();
    ledger.awaitLandmarks(cancelled);
    List<String> failures = Stream.concat(roster.failures().stream(), loss.stream()).toList();
    return new Outcome(interrupted, failures, ledger.computed(), ledger.reused());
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
      Optional<Task> task = backlog.take(crew.taskSeconds());
      if (task.isEmpty()) {
        return;
      }
      crew.assign(task.get());
    }
  }

  private void accept(Delivery delivery) {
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
            delivery.failures().stream().map(Delivery.Failure::lane))
        .forEach(lane -> lane.dueFailure().ifPresent(this::fail));
  }

  /** Opens a curve's next lanes. Those that the store completes lead straight on to more. */
  private void advance(Curve curve) {
    Course course = curve.course;
    while (!course.isEnded() && !cancelled.getAsBoolean()) {
      List<Route.Order> orders;
      try {
        orders = curve.route.next();
      } catch (LeastCost.Fault fault) {
        roster.fail(course, String.valueOf(fault.getMessage()));
        return;
      }
      if (orders.isEmpty()) {
        return;
      }
      for (Route.Order order : orders) {
        Point point = curve.panel.with(plan.grid().axis(), order.x());
        Cell cell;
        try {
          cell = course.lineup.at(plan, point);
        } catch (BadInputException | PluginFault e) {
          roster.fail(course, "failed at " + point + ": " + e.getMessage());
          return;
        }
        Lane lane = ledger.open(curve, cell, order, cancelled);
        course.lanes.add(lane);
        backlog.add(lane);
      }
    }
  }

  private void fail(Delivery.Failure failure) {
    Lane lane = failure.lane();
    if (lane.isOpen()) {
      Course course = lane.curve.course;
      roster.fail(
          course,
          "failed in trial %d at %s: %s To see it again: %s"
              .formatted(
                  failure.trial(),
                  lane.cell.point(),
                  failure.cause(),
                  CommandLines.replay(
                      options.folder(), course.name(), lane.cell.point(), failure.trial())));
    }
  }
}
