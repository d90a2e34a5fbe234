package org.binsense.shell;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.binsense.loader.PluginFolders;
import org.binsense.runner.registry.PluginRegistry;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The command line, as the launcher finds it. Interrupting the calling thread is Ctrl-C. */
@Component
public final class CommandLineTool implements ToolProvider {
  private final ShellServices workbench;

  @Activate
  public CommandLineTool(
      BundleContext context, @Reference PluginRegistry catalog, @Reference PluginFolders folders) {
    workbench =
        new ShellServices(
            context,
            catalog,
            folders,
            Path.of(context.getProperty("binsense.home")),
            Path.of(context.getProperty("binsense.workspace")));
  }

  @Override
  public String name() {
    return "binsense";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    var console = new Console(out, err, Boolean.getBoolean("binsense.terminal.stderr"));
    return Commands.execute(
        new CommandContext(workbench, console, workbench.workspace().resolve("plugins")), args);
  }
}
