package org.binsense.shell.interactive;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command that makes sense only inside the shell. */
@Command(sortOptions = false, sortSynopsis = false)
abstract class SessionCommand implements Callable<Integer> {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;
}
