package org.binsense.runner.exec;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.binsense.runner.trial.TrialContext;

/** The trials from {@code from} up to {@code to} of pipelines that share a point and a matrix. */
public record TrialTask(List<TrialSource> sources, long from, long to) {
  /** Returns a task of one pipeline, whose trials are always wanted. */
  public static TrialTask of(TrialContext context, long from, long to) {
    return new TrialTask(
        List.of(new TrialSource(context, new AtomicInteger(1), () -> true)), from, to);
  }
}
