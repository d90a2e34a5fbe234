package org.binsense.shell.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.binsense.api.BadInputException;
import org.binsense.shell.console.CommandContext;
import org.binsense.shell.console.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command has: its context, {@code --help} and {@code --plugins}. */
@Command(sortOptions = false, sortSynopsis = false)
public abstract class BaseCommand implements Callable<Integer> {
  private static final int LAST = 1000;

  public final CommandContext context;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      order = LAST,
      description = "The folder of plug-ins. Default: the workspace's plugins.")
  @Nullable Path plugins;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = LAST + 1,
      description = "Show this help.")
  boolean help;

  public BaseCommand(CommandContext context) {
    this.context = context;
  }

  /** Does the command's work, and returns its exit status. */
  protected abstract int execute() throws IOException, InterruptedException;

  /** Tells whether the folder of plug-ins must be loaded first. */
  boolean needsPlugins() {
    return true;
  }

  @Override
  public final Integer call() throws IOException, InterruptedException {
    if (plugins != null && !Files.isDirectory(plugins)) {
      throw new BadInputException(
          "--plugins " + plugins + ": there is no such folder. Make it, or name another.");
    }
    if (needsPlugins()) {
      context.plugins().watch(pluginFolder());
    }
    return execute();
  }

  public Path pluginFolder() {
    return plugins == null ? context.pluginFolder() : plugins;
  }

  public Console console() {
    return context.console();
  }
}
