package org.binsense.shell.interactive;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.Descriptor;
import org.binsense.api.workbench.RunOptions;
import org.binsense.common.CommandLines;
import org.binsense.shell.command.AbstractRunCommand;
import org.binsense.shell.draft.DescriptorDraft;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Runs the draft or a descriptor. The same again goes on where it stopped.")
final class ShellRunCommand extends AbstractRunCommand {
  private final Session session;

  @Parameters(
      paramLabel = "DESCRIPTOR",
      arity = "0..1",
      description = "A YAML or JSON file. Default: the draft, whose NAME is 'draft'.")
  @Nullable Path file;

  @Option(
      names = {"-b", "--background"},
      description = "Run it as a job, and go on. A final & does the same.")
  boolean background;

  ShellRunCommand(Session session) {

    this.session = session;
  }

  @Override
  protected int execute() throws InterruptedException {
    loadPlugins();
    if (background && watch) {
      throw new BadInputException("--watch runs only in the foreground. Leave one of the two out.");
    }
    session.jobs.announceEnded();
    Path source = file;
    if (source != null) {
      Path folder = folder(source);
      String command = CommandLines.of(words(List.of(source.toString()), folder));
      return run(source, () -> context().runs().readDescriptor(source), options(folder, command));
    }
    Descriptor draft = session.draft.finished();
    Path folder = draftFolder();
    return run(DescriptorDraft.SOURCE, () -> draft, options(folder, pipe(draft, folder)));
  }

  private int run(Path source, Supplier<Descriptor> reader, RunOptions options)
      throws InterruptedException {
    // In the shell a plug-in is often stopped by hand, and soon started again.
    RunOptions waiting = options.withWaitForPlugins(true);
    return background
        ? session.jobs.start(withSettings(reader.get()), waiting)
        : runInForeground(source, reader, waiting, session.alerts);
  }

  /** Several drafts can run at once, so each gets a folder that no job is writing to. */
  private Path draftFolder() {
    List<Path> taken = session.jobs.running().stream().map(BackgroundJob::folder).toList();
    Path folder = folder(Path.of("draft"));
    for (int number = 2; taken.contains(folder) && number <= taken.size() + 1; number++) {
      folder = folder(Path.of("draft-" + number));
    }
    return folder;
  }

  /** A draft has no file, so the command that repeats its run pipes it into a shell. */
  private String pipe(Descriptor draft, Path folder) {
    List<String> lines = new ArrayList<>(List.of("%s\\n"));
    for (String key : draft.keys()) {
      String value = draft.value(key).orElseThrow();
      lines.add(
          "set "
              + key
              + " "
              + (value.matches("[\\[{].*") ? value : CommandLineTokenizer.escape(value)));
    }
    List<String> run = words(List.of(), folder);
    lines.add(CommandLines.of(run));
    int plugins = run.indexOf("--plugins");
    List<String> shell = new ArrayList<>(List.of("shell"));
    shell.addAll(plugins < 0 ? List.of() : run.subList(plugins, plugins + 2));
    return CommandLines.of(lines).replaceFirst("^binsense", "printf")
        + " | "
        + CommandLines.of(shell);
  }
}
