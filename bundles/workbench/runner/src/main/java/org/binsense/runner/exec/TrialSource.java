package org.binsense.runner.exec;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.binsense.runner.trial.TrialContext;

/** One pipeline at one point, as a {@link TaskExecutor} sees it. It is equal only to itself. */
public final class TrialSource {
  public final TrialContext context;

  /** How many trials the decoders want at once. Executors keep it up to date. */
  public final AtomicInteger batchSize;

  /** Tells any thread whether the trials are still wanted. Work on them ends when they are not. */
  public final BooleanSupplier wanted;

  public TrialSource(TrialContext context, AtomicInteger batchSize, BooleanSupplier wanted) {
    this.context = context;
    this.batchSize = batchSize;
    this.wanted = wanted;
  }

  public static int maxBatchSize(List<TrialSource> sources) {
    return sources.stream().mapToInt(source -> source.batchSize.get()).max().orElse(1);
  }
}
