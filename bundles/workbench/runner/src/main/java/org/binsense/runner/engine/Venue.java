package org.binsense.runner.engine;

import java.util.function.BooleanSupplier;
import org.binsense.numerics.Kernels;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.trial.MatrixShelf;
import org.binsense.store.BadInputException;
import org.osgi.framework.BundleContext;

/** Where a job's trials are computed. */
public abstract class Venue {
  /** Threads of this process. */
  public static final Venue LOCAL =
      new Venue() {
        @Override
        Crew hire(Plan plan, JobOptions options, long threadsThatFit, BooleanSupplier cancelled) {
          int threads = (int) Math.min(options.threads(), threadsThatFit);
          var notices = options.notices();
          if (threads < options.threads()) {
            notices.accept(
                "memory holds the matrices of only %d threads; using so many".formatted(threads));
          }
          Kernels.fallbackReason()
              .ifPresent(reason -> notices.accept("using the slower scalar kernels: " + reason));
          return new LocalCrew(threads, LocalCrew.timeoutOf(plan), new MatrixShelf());
        }
      };

  Venue() {}

  /** Returns the executors of a Spark master, which get the bundles of this framework. */
  public static Venue spark(String master, BundleContext framework) {
    return new SparkVenue(master, framework);
  }

  /**
   * Gets a crew ready. The run's folder exists and is locked.
   *
   * @throws BadInputException if there is none to be had
   * @throws java.util.concurrent.CancellationException if the job is cancelled meanwhile
   */
  abstract Crew hire(Plan plan, JobOptions options, long threadsThatFit, BooleanSupplier cancelled);
}
