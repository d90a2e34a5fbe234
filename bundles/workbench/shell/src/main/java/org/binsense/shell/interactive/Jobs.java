package org.binsense.shell.interactive;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.Descriptor;
import org.binsense.api.workbench.Run;
import org.binsense.api.workbench.RunOptions;
import org.binsense.common.SpellingHints;
import org.binsense.shell.console.CommandContext;
import org.binsense.shell.console.ExitCode;

/** A shell's background jobs, numbered from 1. */
final class Jobs {
  /** How long a job may stand still for lack of a plug-in once nobody is left to bring it back. */
  private static final Duration PLUGIN_WAIT_LIMIT = Duration.ofSeconds(5);

  private final CommandContext context;
  private final List<BackgroundJob> all = new CopyOnWriteArrayList<>();

  Jobs(CommandContext context) {
    this.context = context;
  }

  /** Returns once the job is past its checks, so that a refusal belongs to the line that ran it. */
  int start(Descriptor descriptor, RunOptions options) throws InterruptedException {
    var job = new BackgroundJob(context, Integer.toString(all.size() + 1), descriptor, options);
    Run run = job.run();
    try {
      job.display().showUntil(() -> run.progress().expectedTrials() > 0 || job.lacksPlugin());
    } catch (InterruptedException e) {
      stop(List.of(job));
      throw e;
    }
    if (run.hasEnded() && job.display().summary().isEmpty()) {
      return job.display().printEnd(false);
    }
    context.console().notice("job " + job.id() + " started in " + job.folder());
    all.add(job);
    return ExitCode.DONE;
  }

  List<BackgroundJob> all() {
    return List.copyOf(all);
  }

  List<BackgroundJob> running() {
    return all.stream().filter(BackgroundJob::isRunning).toList();
  }

  List<BackgroundJob> unreported() {
    return all.stream().filter(job -> !job.isReported()).toList();
  }

  /** Tells whether a job has failed that no {@code wait} has reported. */
  boolean failedUnseen() {
    return unreported().stream().anyMatch(job -> job.state().equals("failed"));
  }

  List<BackgroundJob> named(List<String> ids) {
    return ids.stream().map(id -> named(id.replaceFirst("^%", ""))).toList();
  }

  private BackgroundJob named(String id) {
    List<String> ids = all.stream().map(BackgroundJob::id).toList();
    if (!ids.contains(id)) {
      throw new BadInputException(SpellingHints.unknown("job", id, ids));
    }
    return all.get(ids.indexOf(id));
  }

  void announceEnded() {
    all.forEach(BackgroundJob::announceIfEnded);
  }

  /**
   * Prints each job's table as it ends, and returns the worst status.
   *
   * @param waitsForPlugins whether to wait without end for a plug-in that went away
   */
  int await(List<BackgroundJob> jobs, boolean waitsForPlugins) throws InterruptedException {
    int status = ExitCode.DONE;
    for (BackgroundJob job : jobs) {
      job.follow(waitsForPlugins ? () -> false : stalled(job));
      if (!job.run().hasEnded()) {
        context.console().notice("job " + job.id() + " still lacks a plug-in at the script's end");
        cancel(List.of(job));
        status = Math.max(status, ExitCode.FAILED);
      }
      job.announceIfEnded();
      status = Math.max(status, job.report());
    }
    return status;
  }

  private static BooleanSupplier stalled(BackgroundJob job) {
    return new BooleanSupplier() {
      private long trials;
      private long since = System.nanoTime();

      @Override
      public boolean getAsBoolean() {
        long now = job.run().progress().trials();
        if (now != trials || !job.lacksPlugin()) {
          trials = now;
          since = System.nanoTime();
        }
        return System.nanoTime() - since > PLUGIN_WAIT_LIMIT.toNanos();
      }
    };
  }

  /** Stops jobs, waits until their results are written, and says so. */
  void cancel(List<BackgroundJob> jobs) {
    jobs.stream()
        .filter(job -> !job.isRunning())
        .forEach(job -> context.console().notice("job " + job.id() + " has ended already"));
    stop(jobs);
    announceEnded();
  }

  private static void stop(List<BackgroundJob> jobs) {
    jobs.forEach(job -> job.run().cancel());
    boolean interrupted = false;
    for (BackgroundJob job : jobs) {
      interrupted |= job.display().stop();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
