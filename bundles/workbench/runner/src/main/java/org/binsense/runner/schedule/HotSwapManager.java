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
  private final PluginRegistry registry;
  private final RunOptions options;
  private final RunRecorder recorder;
  private final List<PipelineSlot> slots;
  private long revision = -1;

  HotSwapManager(Plan plan, PluginRegistry registry, RunOptions options, RunRecorder recorder) {
    this.plan = plan;
    this.registry = registry;
    this.options = options;
    this.recorder = recorder;
    this.slots = plan.pipelines().stream().map(PipelineSlot::new).toList();
  }

  List<PipelineRun> pipelineRuns() {
    return slots.stream().map(slot -> slot.pipelineRun).filter(Objects::nonNull).toList();
  }

  boolean isBusy() {
    return revision != registry.revision() || isUnfinished();
  }

  boolean isUnfinished() {
    return slots.stream()
        .anyMatch(slot -> slot.isBusy() || (slot.pipelineRun == null && slot.failure == null));
  }

  List<String> waiting() {
    return slots.stream().filter(PipelineSlot::isWaiting).map(slot -> slot.spec.name()).toList();
  }

  List<String> failures() {
    return slots.stream().map(slot -> slot.failure).filter(Objects::nonNull).toList();
  }

  /** Starts a course for each pipeline whose builds are new, and deals with those that lack one. */
  void refresh(Map<String, Integer> batchSizes, Consumer<PipelineRun> starter) {
    long current = registry.revision();
    if (revision != current) {
      revision = current;
      slots.forEach(slot -> rebind(slot, batchSizes.getOrDefault(slot.spec.name(), 1), starter));
    }
    for (PipelineSlot slot : slots) {
      PipelineSlot.MissingPlugin missing = slot.missing;
      if (missing != null
          && slot.isWaiting()
          && !missing.announced()
          && System.nanoTime() - missing.since() > GRACE_NANOS) {
        slot.missing = new PipelineSlot.MissingPlugin(missing.reason(), missing.since(), true);
        if (options.waitsForPlugins()) {
          options.notices().accept(subject(slot) + " waits for a plug-in: " + missing.reason());
        } else {
          fail(slot, "lost a plug-in during the run: " + missing.reason());
        }
      }
    }
  }

  private void rebind(PipelineSlot slot, int batchSize, Consumer<PipelineRun> starter) {
    PipelineRun old = slot.pipelineRun;
    BoundPipeline bound;
    try {
      bound = BoundPipeline.of(plan, slot.spec, registry);
    } catch (BadInputException e) {
      if (slot.missing == null && (old == null || old.isRunning())) {
        end(slot, StopReason.INTERRUPTED);
        slot.missing =
            new PipelineSlot.MissingPlugin(
                String.valueOf(e.getMessage()), System.nanoTime(), false);
      }
      return;
    }
    if (old != null && old.bound.equals(bound) && slot.missing == null) {
      return;
    }
    if (old != null) {
      end(slot, StopReason.INTERRUPTED);
      recorder.restart(slot.spec.name());
      options.notices().accept(subject(slot) + " starts again on the plug-ins now in service");
    }
    var pipelineRun = new PipelineRun(slot.spec.name(), bound, plan, batchSize);
    slot.pipelineRun = pipelineRun;
    slot.missing = null;
    slot.failure = null;
    if (hasPlannedLayout(bound)) {
      starter.accept(pipelineRun);
    } else {
      fail(
          pipelineRun, "cannot go on: the experiment has changed its layout. Start the run again.");
    }
  }

  private boolean hasPlannedLayout(BoundPipeline bound) {
    Layout planned = plan.grid().layout();
    try {
      Layout layout = bound.experiment().factory().layout();
      return SweepGrid.seedKeys(layout).equals(SweepGrid.seedKeys(planned))
          && layout.metric().key().equals(planned.metric().key())
          && layout.cost().equals(planned.cost())
          && layout.costDetails().equals(planned.costDetails());
    } catch (RuntimeException | Error e) {
      return false;
    }
  }

  /** Fails a course's pipeline, unless the fault came from a build that is being replaced. */
  void fail(PipelineRun pipelineRun, String what) {
    for (PipelineSlot slot : slots) {
      if (pipelineRun.equals(slot.pipelineRun) && !pipelineRun.isEnded()) {
        if (pipelineRun.bound.isWithdrawn()) {
          end(slot, StopReason.INTERRUPTED);
          slot.missing =
              new PipelineSlot.MissingPlugin(
                  "it was taken out of service.", System.nanoTime(), false);
          revision = -1;
        } else {
          fail(slot, what);
        }
      }
    }
  }

  private void fail(PipelineSlot slot, String what) {
    end(slot, StopReason.FAILED);
    slot.failure = subject(slot) + " " + what;
    recorder.fail(slot.spec.name(), slot.failure);
    options.notices().accept(subject(slot) + " has failed; the cause is given at the end");
  }

  void interrupt() {
    slots.forEach(slot -> end(slot, StopReason.INTERRUPTED));
  }

  private void end(PipelineSlot slot, StopReason reason) {
    PipelineRun pipelineRun = slot.pipelineRun;
    if (pipelineRun != null) {
      pipelineRun.end();
      pipelineRun.pointRuns.forEach(pointRun -> recorder.endEarly(pointRun, reason));
    }
  }

  private static String subject(PipelineSlot slot) {
    return "the pipeline " + SpellingHints.quote(slot.spec.name());
  }
}
