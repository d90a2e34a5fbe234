package org.binsense.shell;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.binsense.api.BadInputException;
import org.binsense.common.CommandLines;
import org.binsense.scaffold.NewPlugin;
import org.binsense.scaffold.PluginKind;
import org.binsense.scaffold.ScaffoldException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "new",
    description = "Writes a small working plug-in, and a descriptor that runs it.")
final class NewCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "KIND", description = "${COMPLETION-CANDIDATES}.")
  PluginKind kind = PluginKind.DECODER;

  @Parameters(index = "1", paramLabel = "NAME", description = "What descriptors will call it.")
  String name = "";

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      description =
          "The folder to write into. Default: NAME for a project; for a single file, the folder of"
              + " plug-ins and the workspace's experiments.")
  @Nullable Path dir;

  @Option(names = "--single-file", description = "Write one Java file, not a Maven project.")
  boolean singleFile;

  NewCommand(CommandContext context) {
    super(context);
  }

  @Override
  boolean needsPlugins() {
    return false;
  }

  @Override
  protected int execute() throws IOException {
    if (context.plugins().list().stream()
        .anyMatch(
            other ->
                other.name().equals(name) && other.kind().toString().equals(kind.toString()))) {
      throw new BadInputException(
          "the %s '%s' exists already. Choose another name.".formatted(kind, name));
    }
    try {
      var plugin = new NewPlugin(kind, name);
      if (singleFile) {
        writeSingleFile(plugin);
      } else {
        writeProject(plugin);
      }
    } catch (ScaffoldException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    return ExitCode.DONE;
  }

  private void writeSingleFile(NewPlugin plugin) throws ScaffoldException, IOException {
    Path sources = Objects.requireNonNullElse(dir, fromHere(pluginFolder()));
    Path descriptors =
        Objects.requireNonNullElse(dir, fromHere(context.workspace().resolve("experiments")));
    show(plugin.writeSingleFile(sources, descriptors));
    List<String> run =
        new ArrayList<>(
            List.of("run", descriptors.resolve(plugin.descriptorName()).toString(), "--watch"));
    if (dir != null || plugins != null) {
      run.addAll(List.of("--plugins", sources.toString()));
    }
    console().print("\nTry: " + CommandLines.of(run));
  }

  private void writeProject(NewPlugin plugin) throws ScaffoldException, IOException {
    Path folder = Objects.requireNonNullElse(dir, Path.of(name));
    show(plugin.writeProject(folder, Path.of(context.bundles().getProperty("binsense.home"))));
    String run = CommandLines.of(List.of("run", plugin.descriptorName(), "--plugins", "target"));
    console().print("\nTry, from " + folder + ": mvn package && " + run);
  }

  private void show(List<Path> written) {
    written.forEach(file -> console().print("wrote " + file));
  }

  private static Path fromHere(Path path) {
    Path here = Path.of("").toAbsolutePath();
    return path.startsWith(here) && !path.equals(here) ? here.relativize(path) : path;
  }
}
