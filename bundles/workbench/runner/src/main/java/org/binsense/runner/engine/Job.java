package org.binsense.runner.engine;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.References;
import org.binsense.store.Invocation;
import org.binsense.store.Landmark;
import org.binsense.store.StoreWriter;

/** One run of a plan into a folder. */
public final class Job {
  private final Plan plan;
  private final Catalog catalog;
  private final JobOptions options;
  private volatile boolean cancelled;
  private volatile Progress progress = Progress.NONE;

  public Job(Plan plan, Catalog catalog, JobOptions options) {
    this.plan = plan;
    this.catalog = catalog;
    this.options = options;
  }

  /** Asks the job to keep what it has and end. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }

  public Progress progress() {
    return progress;
  }

  /**
   * Runs to the end on this thread, which must not be interrupted: use {@link #cancel}.
   *
   * @param epilogue called with the outcome once all is stored, while the folder is still locked
   * @throws org.binsense.store.BadInputException before anything is written
   * @throws org.binsense.store.StoreException if the store cannot be written
   * @throws CancellationException if it was cancelled before anything was written
   */
  public Outcome run(Consumer<Outcome> epilogue) {
    List<Landmark> references = References.read(plan);
    DryRun.Findings findings = new DryRun(plan, catalog, () -> cancelled).check();
    findings.notes().forEach(options.notices());
    try (StoreWriter store = StoreWriter.open(options.folder());
        Crew crew =
            options.venue().hire(plan, options, findings.threadsThatFit(), () -> cancelled)) {
      var ledger =
          new Ledger(
              store, invocation(crew.size()), plan, options.shard(), references, findings.sizes());
      var coordinator = new Coordinator(plan, catalog, options, ledger, crew, () -> cancelled);
      Outcome outcome = coordinator.run(findings.batchSizes(), latest -> progress = latest);
      epilogue.accept(outcome);
      return outcome;
    }
  }

  private Invocation invocation(int threads) {
    Origin here = Origin.here();
    return new Invocation(
        Instant.now().truncatedTo(ChronoUnit.SECONDS),
        options.command(),
        plan.descriptor().source().toAbsolutePath().toString(),
        plan.descriptor().text(),
        here.machine(),
        here.java(),
        here.kernels(),
        threads);
  }
}
