package org.binsense.shell.interactive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.binsense.api.BadInputException;
import org.binsense.shell.command.Commands;
import org.binsense.shell.console.CommandContext;
import org.binsense.shell.console.Console;
import org.binsense.shell.console.PluginErrorAlerts;
import org.binsense.shell.draft.DescriptorDraft;
import org.binsense.shell.draft.DraftCompleter;
import picocli.CommandLine;

/** What lasts from line to line: the draft, the jobs and Gogo's session. */
final class Session implements AutoCloseable {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final Pattern ASSIGNMENT = Pattern.compile("\\s*([\\w.-]+)\\s*[=:]\\s*(.*)");

  final CommandContext context;
  final DescriptorDraft draft;
  final Jobs jobs;
  final PluginErrorAlerts alerts;
  final Gogo gogo;
  private volatile boolean exited;

  Session(CommandContext context) {
    this.context = context;
    draft = new DescriptorDraft(context.runs(), context.plugins());
    jobs = new Jobs(context);
    alerts = new PluginErrorAlerts(context);
    gogo = new Gogo(context);
  }

  /** Offers the commands to Gogo, and starts to report plug-in errors and jobs that end. */
  void open() {
    gogo.register(commands().getSubcommands().keySet(), words -> commands().execute(words));
    printPendingNotices();
    var poller = new Thread(this::pollForNotices, "binsense-shell-news");
    poller.setDaemon(true);
    poller.start();
  }

  /** Returns the commands anew, since they hold the options of their last use. */
  CommandLine commands() {
    List<Object> own = new ArrayList<>(new DraftCommands(this).all());
    own.addAll(new JobCommands(this).all());
    own.addAll(List.of(new Help(this), new Exit(this)));
    CommandLine commands = Commands.commandLine(context, own);
    // A value such as -2:0:0.5 is no option.
    requireNonNull(commands.getSubcommands().get("set")).setStopAtPositional(true);
    requireNonNull(commands.getSubcommands().get("pipeline")).setStopAtPositional(true);
    return commands;
  }

  /** Runs a line on this thread, and returns its status. Interrupting the thread is Ctrl-C. */
  int execute(String line) {
    try {
      refuseBareKey(line);
      return gogo.execute(line);
    } catch (Exception | Error e) {
      return console().explain(e);
    } finally {
      printPendingNotices();
    }
  }

  /** To Gogo, {@code k = 100} would set a variable, and the draft would silently stay as it is. */
  private void refuseBareKey(String line) {
    Matcher assignment = ASSIGNMENT.matcher(line);
    if (assignment.matches()
        && new DraftCompleter(context.plugins(), draft).isKey(assignment.group(1))) {
      throw BadInputException.of(
          "a key of the draft is changed with 'set', as in: set %s %s",
          assignment.group(1), assignment.group(2));
    }
  }

  Console console() {
    return context.console();
  }

  void exit() {
    exited = true;
  }

  boolean hasExited() {
    return exited;
  }

  private void pollForNotices() {
    while (!exited) {
      printPendingNotices();
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private void printPendingNotices() {
    alerts.poll();
    jobs.announceEnded();
  }

  @Override
  public void close() {
    exit();
    jobs.cancel(jobs.running());
    gogo.close();
  }
}
