package org.binsense.runner.engine;

import org.binsense.runner.plan.PipelineSpec;
import org.jspecify.annotations.Nullable;

/** A pipeline's place in a run, which outlasts the builds that fill it. */
final class Seat {
  /** Why the pipeline cannot be bound, and since when on the nano clock. */
  record Vacancy(String reason, long since, boolean announced) {}

  final PipelineSpec spec;
  @Nullable Course course;
  @Nullable Vacancy vacancy;
  @Nullable String failure;

  Seat(PipelineSpec spec) {
    this.spec = spec;
  }

  boolean isWaiting() {
    return vacancy != null && failure == null;
  }

  boolean isBusy() {
    return isWaiting() || (course != null && course.isRunning());
  }
}
