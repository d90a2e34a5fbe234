package org.binsense.runner.schedule;

import org.binsense.runner.plan.PipelineSpec;
import org.binsense.runner.state.PipelineRun;
import org.jspecify.annotations.Nullable;

/** A pipeline's place in a run, which outlasts the builds that fill it. */
final class PipelineSlot {
  /** Why the pipeline cannot be bound, and since when on the nano clock. */
  record MissingPlugin(String reason, long since, boolean announced) {}

  final PipelineSpec spec;
  @Nullable PipelineRun pipelineRun;
  @Nullable MissingPlugin missing;
  @Nullable String failure;

  PipelineSlot(PipelineSpec spec) {
    this.spec = spec;
  }

  boolean isWaiting() {
    return missing != null && failure == null;
  }

  boolean isBusy() {
    return isWaiting() || (pipelineRun != null && pipelineRun.isRunning());
  }
}
