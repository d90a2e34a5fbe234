package org.binsense.shell.interactive;

import java.util.ArrayList;
import java.util.List;
import org.binsense.common.TextTable;
import org.binsense.shell.console.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that start, list, wait for and cancel jobs. */
final class JobCommands {
  private JobCommands() {}

  static List<Object> of(Session session) {
    return List.of(
        new ShellRunCommand(session), new Listing(session), new Wait(session), new Cancel(session));
  }

  @Command(name = "jobs", description = "Lists the background jobs.")
  private static final class Listing extends SessionCommand {
    Listing(Session session) {
      super(session);
    }

    @Override
    public Integer call() {
      session.jobs.announceEnded();
      List<BackgroundJob> all = session.jobs.all();
      var table = new TextTable().add("JOB", "STATE", "FOLDER", "PROGRESS");
      all.forEach(job -> table.add(job.id(), job.state(), job.folder().toString(), job.progress()));
      session.console().print(all.isEmpty() ? "There are no jobs." : table.toString());
      return ExitCode.DONE;
    }
  }

  @Command(
      name = "wait",
      description = "Waits for jobs, and prints their tables. Ctrl-C ends only the wait.")
  private static final class Wait extends SessionCommand {
    @Parameters(
        paramLabel = "JOB",
        description = "A number from 'jobs'. Default: all whose table is still to come.")
    List<String> ids = new ArrayList<>();

    Wait(Session session) {
      super(session);
    }

    @Override
    public Integer call() {
      Jobs jobs = session.jobs;
      try {
        return jobs.await(ids.isEmpty() ? jobs.unreported() : jobs.named(ids), true);
      } catch (InterruptedException e) {
        session.console().notice("interrupted the wait, and no job; 'cancel' stops one");
        return ExitCode.INTERRUPTED;
      }
    }
  }

  @Command(name = "cancel", description = "Stops jobs, which keep their results.")
  private static final class Cancel extends SessionCommand {
    @Parameters(paramLabel = "JOB", description = "A number from 'jobs'. Default: all that run.")
    List<String> ids = new ArrayList<>();

    Cancel(Session session) {
      super(session);
    }

    @Override
    public Integer call() {
      session.jobs.cancel(ids.isEmpty() ? session.jobs.running() : session.jobs.named(ids));
      return ExitCode.DONE;
    }
  }
}
