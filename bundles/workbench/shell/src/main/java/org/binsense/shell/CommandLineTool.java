package org.binsense.shell;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.binsense.api.workbench.PluginService;
import org.binsense.shell.command.Commands;
import org.binsense.shell.console.CommandContext;
import org.binsense.shell.console.Console;
import org.binsense.shell.console.ExitCode;
import org.binsense.shell.interactive.ShellCommand;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine;

/** The command line, as the launcher finds it. Interrupting the calling thread is Ctrl-C. */
@Component(reference = @Reference(name = "plugins", service = PluginService.class))
public final class CommandLineTool implements ToolProvider {
  private final BundleContext bundles;

  @Activate
  public CommandLineTool(BundleContext bundles) {
    this.bundles = bundles;
  }

  @Override
  public String name() {
    return "binsense";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    var console = new Console(out, err, Boolean.getBoolean("binsense.terminal.stderr"));
    Path workspace = Path.of(bundles.getProperty("binsense.workspace"));
    var context = new CommandContext(bundles, console, workspace, workspace.resolve("plugins"));
    var more = List.of(new ShellCommand(), new CommandLine.HelpCommand());
    CommandLine commands = Commands.commandLine(context, more);
    if (args.length == 0) {
      commands.usage(err);
      return ExitCode.BAD_INPUT;
    }
    return commands.execute(args);
  }
}
