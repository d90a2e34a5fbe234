package org.binsense.shell.interactive;

import org.binsense.shell.console.ExitCode;
import picocli.CommandLine.Command;

@Command(
    name = "exit",
    aliases = "quit",
    description = "Leaves the shell. Running jobs are cancelled, and keep their results.")
final class Exit extends SessionCommand {
  private final Session session;

  Exit(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    session.exit();
    return ExitCode.DONE;
  }
}
