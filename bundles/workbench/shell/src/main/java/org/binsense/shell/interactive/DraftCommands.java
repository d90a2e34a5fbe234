package org.binsense.shell.interactive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.binsense.api.workbench.Descriptor;
import org.binsense.common.AtomicFiles;
import org.binsense.common.SourceLocation;
import org.binsense.shell.console.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that change, show, load and save the draft. */
final class DraftCommands {
  private final Session session;

  DraftCommands(Session session) {
    this.session = session;
  }

  List<SessionCommand> all() {
    return List.of(
        new Pipeline(),
        new Remove(),
        new Assign(),
        new Unset(),
        new Show(),
        new Reset(),
        new Load(),
        new Save());
  }

  private abstract static class Step extends SessionCommand {
    abstract void edit() throws IOException;

    @Override
    public final Integer call() throws IOException {
      edit();
      return ExitCode.DONE;
    }
  }

  @Command(
      name = "pipeline",
      customSynopsis = "pipeline NAME MATRIX DECODER...",
      description = "Adds a pipeline to the draft, or replaces the one of that name.",
      footer = "%n  pipeline mine gallager:degree=8,16 nnls glauber:decision=average")
  private final class Pipeline extends Step {
    @Parameters(index = "0", paramLabel = "NAME", description = "The pipeline's own name.")
    String name = "";

    @Parameters(
        index = "1..*",
        paramLabel = "STAGE",
        description = "The matrix, then each decoder: PLUGIN or PLUGIN:KEY=VALUE,KEY=VALUE.")
    List<String> stages = new ArrayList<>();

    @Override
    void edit() {
      session.draft.pipeline(name, stages);
    }
  }

  @Command(name = "remove", description = "Removes pipelines from the draft.")
  private final class Remove extends Step {
    @Parameters(paramLabel = "PIPELINE", arity = "1..*", description = "A name from 'show'.")
    List<String> names = new ArrayList<>();

    @Override
    void edit() {
      session.draft.remove(names, Descriptor::withoutPipeline);
    }
  }

  @Command(
      name = "set",
      customSynopsis = {"set KEY VALUE...", "       set KEY=VALUE..."},
      description = "Sets keys of the draft. Several values, or FROM:TO:STEP, are a sweep.",
      footer = {
        "",
        "  set k 100 300",
        "  set ebn0 0:2:0.5",
        "  set rows=512 columns=4096",
        "  set trials min=50 max=100000 errors=500",
        "  set pipelines.mine.matrix.degree 16"
      })
  private final class Assign extends Step {
    @Parameters(paramLabel = "KEY", arity = "1..*", hidden = true)
    List<String> words = new ArrayList<>();

    @Override
    void edit() {
      session.draft.set(words);
    }
  }

  @Command(name = "unset", description = "Takes keys out of the draft.")
  private final class Unset extends Step {
    @Parameters(paramLabel = "KEY", arity = "1..*", description = "A key from 'show'.")
    List<String> keys = new ArrayList<>();

    @Override
    void edit() {
      session.draft.remove(keys, Descriptor::without);
    }
  }

  @Command(name = "show", description = "Shows the draft as a descriptor, and what it lacks.")
  private final class Show extends Step {
    @Override
    void edit() {
      if (!session.draft.descriptor().keys().isEmpty()) {
        session.console().print(session.draft.descriptor().toYaml());
      }
      session.draft.needs().forEach(need -> session.console().print("# needs: " + need));
    }
  }

  @Command(name = "reset", description = "Empties the draft.")
  private final class Reset extends Step {
    @Override
    void edit() {
      session.draft.reset();
    }
  }

  @Command(name = "load", description = "Puts a descriptor in the draft's place.")
  private final class Load extends Step {
    @Parameters(paramLabel = "DESCRIPTOR", description = "A YAML or JSON file.")
    Path file = Path.of("");

    @Override
    void edit() {
      session.draft.load(file);
    }
  }

  @Command(name = "save", description = "Writes the draft as a descriptor.")
  private final class Save extends Step {
    @Parameters(paramLabel = "FILE", description = "The YAML file to write.")
    Path file = Path.of("");

    @Option(
        names = {"-f", "--force"},
        description = "Replace the file if it exists.")
    boolean force;

    @Override
    void edit() throws IOException {
      var where = new SourceLocation("save " + file);
      if (Files.isDirectory(file)) {
        throw where.refuse("this is a folder. Name a file in it.");
      }
      if (!Files.isDirectory(file.resolveSibling("."))) {
        throw where.refuse("there is no such folder. Make it, or name another.");
      }
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !(force && Files.isRegularFile(file))) {
        throw where.refuse(
            Files.isRegularFile(file)
                ? "the file exists. Choose another name, or add --force to replace it."
                : "this is no ordinary file. Choose another name.");
      }
      byte[] text = session.draft.finished().movedTo(file).toYaml().getBytes(UTF_8);
      AtomicFiles.replace(file, out -> out.write(text));
    }
  }
}
