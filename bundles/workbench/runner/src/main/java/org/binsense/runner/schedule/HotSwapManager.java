package org.binsense.runner.schedule;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.binsense.api.BadInputException;
import org.binsense.api.experiment.Layout;
import org.binsense.api.workbench.RunOptions;
import org.binsense.common.SpellingHints;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.SweepGrid;
import org.binsense.runner.recording.RunRecorder;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.state.PipelineRun;
import org.binsense.runner.trial.BoundPipeline;
import org.binsense.store.StopReason;

/** Keeps each pipeline on the builds in service: this is the hot swap. */
final class HotSwapManager {
  /** An update takes a plug-in away for an instant, which must not count as its going away. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Plan plan;
  private final PluginRegistry catalog;
  private final RunOptions options;
  private final RunRecorder ledger;
  private final List<PipelineSlot> seats;
  private long revision = -1;

  HotSwapManager(Plan plan, PluginRegistry catalog, RunOptions options, RunRecorder ledger) {
    this.plan = plan;
    this.catalog = catalog;
    this.options = options;
    this.ledger = ledger;
    this.seats = plan.pipelines().stream().map(PipelineSlot::new).toList();
  }

  List<PipelineRun> courses() {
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
    return seats.stream().filter(PipelineSlot::isWaiting).map(seat -> seat.spec.name()).toList();
  }

  List<String> failures() {
    return seats.stream().map(seat -> seat.failure).filter(Objects::nonNull).toList();
  }

  /** Starts a course for each pipeline whose builds are new, and deals with those that lack one. */
  void refresh(Map<String, Integer> batchSizes, Consumer<PipelineRun> starter) {
    long current = catalog.revision();
    if (revision != current) {
      revision = current;
      seats.forEach(seat -> rebind(seat, batchSizes.getOrDefault(seat.spec.name(), 1), starter));
    }
    for (PipelineSlot seat : seats) {
      PipelineSlot.Vacancy vacancy = seat.vacancy;
      if (vacancy != null
          && seat.isWaiting()
          && !vacancy.announced()
          && System.nanoTime() - vacancy.since() > GRACE_NANOS) {
        seat.vacancy = new PipelineSlot.Vacancy(vacancy.reason(), vacancy.since(), true);
        if (options.waitsForPlugins()) {
          options.notices().accept(subject(seat) + " waits for a plug-in: " + vacancy.reason());
        } else {
          fail(seat, "lost a plug-in during the run: " + vacancy.reason());
        }
      }
    }
  }

  private void rebind(PipelineSlot seat, int batchSize, Consumer<PipelineRun> starter) {
    PipelineRun old = seat.course;
    BoundPipeline lineup;
    try {
      lineup = BoundPipeline.of(plan, seat.spec, catalog);
    } catch (BadInputException e) {
      if (seat.vacancy == null && (old == null || old.isRunning())) {
        end(seat, StopReason.INTERRUPTED);
        seat.vacancy =
            new PipelineSlot.Vacancy(String.valueOf(e.getMessage()), System.nanoTime(), false);
      }
      return;
    }
    if (old != null && old.lineup.equals(lineup) && seat.vacancy == null) {
      return;
    }
    if (old != null) {
      end(seat, StopReason.INTERRUPTED);
      ledger.restart(seat.spec.name());
      options.notices().accept(subject(seat) + " starts again on the plug-ins now in service");
    }
    var course = new PipelineRun(seat.spec.name(), lineup, plan, batchSize);
    seat.course = course;
    seat.vacancy = null;
    seat.failure = null;
    if (hasPlannedLayout(lineup)) {
      starter.accept(course);
    } else {
      fail(course, "cannot go on: the experiment has changed its layout. Start the run again.");
    }
  }

  private boolean hasPlannedLayout(BoundPipeline lineup) {
    Layout planned = plan.grid().layout();
    try {
      Layout layout = lineup.experiment().factory().layout();
      return SweepGrid.seedKeys(layout).equals(SweepGrid.seedKeys(planned))
          && layout.metric().key().equals(planned.metric().key())
          && layout.cost().equals(planned.cost())
          && layout.costDetails().equals(planned.costDetails());
    } catch (RuntimeException | Error e) {
      return false;
    }
  }

  /** Fails a course's pipeline, unless the fault came from a build that is being replaced. */
  void fail(PipelineRun course, String what) {
    for (PipelineSlot seat : seats) {
      if (course.equals(seat.course) && !course.isEnded()) {
        if (course.lineup.isWithdrawn()) {
          end(seat, StopReason.INTERRUPTED);
          seat.vacancy =
              new PipelineSlot.Vacancy("it was taken out of service.", System.nanoTime(), false);
          revision = -1;
        } else {
          fail(seat, what);
        }
      }
    }
  }

  private void fail(PipelineSlot seat, String what) {
    end(seat, StopReason.FAILED);
    seat.failure = subject(seat) + " " + what;
    ledger.fail(seat.spec.name(), seat.failure);
    options.notices().accept(subject(seat) + " has failed; the cause is given at the end");
  }

  void interrupt() {
    seats.forEach(seat -> end(seat, StopReason.INTERRUPTED));
  }

  private void end(PipelineSlot seat, StopReason reason) {
    PipelineRun course = seat.course;
    if (course != null) {
      course.end();
      course.lanes.forEach(lane -> ledger.cutShort(lane, reason));
    }
  }

  private static String subject(PipelineSlot seat) {
    return "the pipeline " + SpellingHints.quote(seat.spec.name());
  }
}
