package org.binsense.shell.interactive;

import java.util.ArrayList;
import java.util.List;
import org.binsense.common.TextTable;
import org.binsense.shell.console.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that start, list, wait for and cancel jobs. */
final class JobCommands {
  private final Session session;

  JobCommands(Session session) {
    this.session = session;
  }

  List<Object> all() {
    return List.of(new ShellRunCommand(session), new Listing(), new Wait(), new Cancel());
  }

  @Command(name = "jobs", description = "Lists the background jobs.")
  private final class Listing extends SessionCommand {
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
  private final class Wait extends SessionCommand {
    @Parameters(
        paramLabel = "JOB",
        description = "A number from 'jobs'. Default: all whose table is still to come.")
    List<String> ids = new ArrayList<>();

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
  private final class Cancel extends SessionCommand {
    @Parameters(paramLabel = "JOB", description = "A number from 'jobs'. Default: all that run.")
    List<String> ids = new ArrayList<>();

    @Override
    public Integer call() {
      session.jobs.cancel(ids.isEmpty() ? session.jobs.running() : session.jobs.named(ids));
      return ExitCode.DONE;
    }
  }
}
