package org.binsense.runner.engine;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.binsense.api.experiment.Layout;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.catalog.Names;
import org.binsense.runner.plan.Grid;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.trial.Lineup;
import org.binsense.store.BadInputException;
import org.binsense.store.Stop;

/** Keeps each pipeline on the builds in service: this is the hot swap. */
final class Roster {
  /** An update takes a plug-in away for an instant, which must not count as its going away. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Plan plan;
  private final Catalog catalog;
  private final JobOptions options;
  private final Ledger ledger;
  private final List<Seat> seats;
  private long revision = -1;

  Roster(Plan plan, Catalog catalog, JobOptions options, Ledger ledger) {
    this.plan = plan;
    this.catalog = catalog;
    this.options = options;
    this.ledger = ledger;
    this.seats = plan.pipelines().stream().map(Seat::new).toList();
  }

  List<Course> courses() {
    return seats.stream().map(seat -> seat.course).filter(Objects::nonNull).toList();
  }

  boolean isBusy() {
    return revision != catalog.revision() || isUnfinished();
  }

  boolean isUnfinished() {
    return seats.stream()
        .anyMatch(seat -> seat.isBusy() || (seat.course == null && seat.failure == null));
  }

  List<String> waiting() {
    return seats.stream().filter(Seat::isWaiting).map(seat -> seat.spec.name()).toList();
  }

  List<String> failures() {
    return seats.stream().map(seat -> seat.failure).filter(Objects::nonNull).toList();
  }

  /** Starts a course for each pipeline whose builds are new, and deals with those that lack one. */
  void refresh(Map<String, Integer> batchSizes, Consumer<Course> starter) {
    long current = catalog.revision();
    if (revision != current) {
      revision = current;
      seats.forEach(seat -> rebind(seat, batchSizes.getOrDefault(seat.spec.name(), 1), starter));
    }
    for (Seat seat : seats) {
      Seat.Vacancy vacancy = seat.vacancy;
      if (vacancy != null
          && seat.isWaiting()
          && !vacancy.announced()
          && System.nanoTime() - vacancy.since() > GRACE_NANOS) {
        seat.vacancy = new Seat.Vacancy(vacancy.reason(), vacancy.since(), true);
        if (options.patient()) {
          options.notices().accept(subject(seat) + " waits for a plug-in: " + vacancy.reason());
        } else {
          fail(seat, "lost a plug-in during the run: " + vacancy.reason());
        }
      }
    }
  }

  private void rebind(Seat seat, int batchSize, Consumer<Course> starter) {
    Course old = seat.course;
    Lineup lineup;
    try {
      lineup = Lineup.of(plan, seat.spec, catalog);
    } catch (BadInputException e) {
      if (seat.vacancy == null && (old == null || old.isRunning())) {
        end(seat, Stop.INTERRUPTED);
        seat.vacancy = new Seat.Vacancy(String.valueOf(e.getMessage()), System.nanoTime(), false);
      }
      return;
    }
    if (old != null && old.lineup.equals(lineup) && seat.vacancy == null) {
      return;
    }
    if (old != null) {
      end(seat, Stop.INTERRUPTED);
      ledger.restart(seat.spec.name());
      options.notices().accept(subject(seat) + " starts again on the plug-ins now in service");
    }
    var course = new Course(seat.spec.name(), lineup, plan, batchSize);
    seat.course = course;
    seat.vacancy = null;
    seat.failure = null;
    if (hasPlannedLayout(lineup)) {
      starter.accept(course);
    } else {
      fail(course, "cannot go on: the experiment has changed its layout. Start the run again.");
    }
  }

  private boolean hasPlannedLayout(Lineup lineup) {
    Layout planned = plan.grid().layout();
    try {
      Layout layout = lineup.experiment().factory().layout();
      return Grid.seedKeys(layout).equals(Grid.seedKeys(planned))
          && layout.metric().key().equals(planned.metric().key())
          && layout.cost().equals(planned.cost())
          && layout.costDetails().equals(planned.costDetails());
    } catch (RuntimeException | Error e) {
      return false;
    }
  }

  /** Fails a course's pipeline, unless the fault came from a build that is being replaced. */
  void fail(Course course, String what) {
    for (Seat seat : seats) {
      if (course.equals(seat.course) && !course.isEnded()) {
        if (course.lineup.isWithdrawn()) {
          end(seat, Stop.INTERRUPTED);
          seat.vacancy = new Seat.Vacancy("it was taken out of service.", System.nanoTime(), false);
          revision = -1;
        } else {
          fail(seat, what);
        }
      }
    }
  }

  private void fail(Seat seat, String what) {
    end(seat, Stop.FAILED);
    seat.failure = subject(seat) + " " + what;
    ledger.fail(seat.spec.name(), seat.failure);
    options.notices().accept(subject(seat) + " has failed; the cause is given at the end");
  }

  void interrupt() {
    seats.forEach(seat -> end(seat, Stop.INTERRUPTED));
  }

  private void end(Seat seat, Stop reason) {
    Course course = seat.course;
    if (course != null) {
      course.end();
      course.lanes.forEach(lane -> ledger.cutShort(lane, reason));
    }
  }

  private static String subject(Seat seat) {
    return "the pipeline " + Names.quote(seat.spec.name());
  }
}
