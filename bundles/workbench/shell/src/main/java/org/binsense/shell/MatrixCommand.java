package org.binsense.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.binsense.api.BadInputException;
import org.binsense.api.FileReference;
import org.binsense.api.workbench.PluginKind;
import org.binsense.common.SourceLocation;
import org.binsense.formats.FileNames;
import org.binsense.formats.MatrixFiles;
import org.binsense.formats.data.NamedMatrix;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.shell.draft.PluginArgumentParser;
import org.binsense.shell.matrix.Interruptible;
import org.binsense.shell.matrix.Matrices;
import org.binsense.shell.matrix.MatrixInfo;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "matrix", description = "Makes, describes or converts a matrix file.")
final class MatrixCommand extends BaseCommand {
  private static final String IN =
      "An alist, Matrix Market, .npy, .npz, .mat, CSV, TSV or .xlsx file. FILE:NAME picks a"
          + " variable or sheet.";
  private static final String OUT =
      "The file to write or replace. Its extension is the format: .alist, .mtx, .mtx.gz, .npy,"
          + " .npz, .mat, .csv or .tsv.";

  MatrixCommand(CommandContext context) {
    super(context);
  }

  @Spec
  void addSubcommands(CommandSpec spec) {
    spec.addSubcommand("make", CommandSpec.forAnnotatedObject(new Make(this)));
    spec.addSubcommand("info", CommandSpec.forAnnotatedObject(new Info(context)));
    spec.addSubcommand("convert", CommandSpec.forAnnotatedObject(new Convert(context)));
  }

  @Override
  boolean needsPlugins() {
    return false;
  }

  @Override
  protected int execute() {
    throw new BadInputException(
        "say what to do: make, info or convert. See 'binsense matrix --help'.");
  }

  private static int write(NamedMatrix named, FileReference file, Console console) {
    Matrices.write(named, file);
    if (!MatrixFiles.keepsNames(file)
        && !(named.rowNames().isEmpty() && named.columnNames().isEmpty())) {
      console.notice("this format has no place for the names; .csv and .tsv keep them");
    }
    console.notice(
        "wrote %s: %s rows by %s columns"
            .formatted(file, named.matrix().rows(), named.matrix().columns()));
    return ExitCode.DONE;
  }

  @Command(
      name = "make",
      description = "Draws a matrix from a plug-in, and writes it to a file.",
      footer = "%n  matrix make gallager:degree=8 ldpc.alist --rows 512 --columns 4096")
  private static final class Make extends BaseCommand {
    private final MatrixCommand parent;

    @Parameters(
        index = "0",
        paramLabel = "MATRIX",
        description = "A name from 'list', or NAME:KEY=VALUE,KEY=VALUE.")
    String ensemble = "";

    @Parameters(index = "1", paramLabel = "OUT", description = OUT)
    String out = "";

    @Option(names = "--rows", paramLabel = "N", description = "Measurements.")
    @Nullable Integer rows;

    @Option(names = "--columns", paramLabel = "M", description = "Bits of the signal.")
    @Nullable Integer columns;

    @Option(names = "--seed", paramLabel = "S", description = "Picks the matrix. Default: 1.")
    long seed = 1;

    @Option(
        names = "--set",
        paramLabel = "KEY=VALUE",
        description = "Give the plug-in a parameter.")
    List<String> settings = new ArrayList<>();

    Make(MatrixCommand parent) {
      super(parent.context);
      this.parent = parent;
    }

    @Override
    Path pluginFolder() {
      return plugins == null ? parent.pluginFolder() : plugins;
    }

    @Override
    protected int execute() throws InterruptedException {
      new FaultAlerts(context).poll();
      addSize("rows", rows);
      addSize("columns", columns);
      FileReference file = FileNames.parse(out);
      var binding =
          PluginArgumentParser.bind(
              PluginKind.MATRIX,
              ensemble,
              settings,
              new SourceLocation("matrix make"),
              context.service(PluginRegistry.class));
      return write(
          NamedMatrix.of(Interruptible.call(() -> Matrices.draw(binding, seed, console()))),
          file,
          console());
    }

    private void addSize(String key, @Nullable Integer size) {
      if (size != null && size < 1) {
        throw new BadInputException("--" + key + " must be at least 1, not " + size + ".");
      }
      if (size != null) {
        settings.add(key + "=" + size);
      }
    }
  }

  @Command(
      name = "info",
      description =
          "Prints a matrix's size, degrees, column energies, coherence, 4-cycles, and empty or"
              + " repeated columns.")
  private static final class Info extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = IN)
    String file = "";

    Info(CommandContext context) {
      super(context);
    }

    @Override
    boolean needsPlugins() {
      return false;
    }

    @Override
    protected int execute() throws InterruptedException {
      NamedMatrix named = Matrices.read(file, false, console());
      console().print(Interruptible.call(() -> MatrixInfo.of(named)));
      return ExitCode.DONE;
    }
  }

  @Command(name = "convert", description = "Writes a matrix in another format.")
  private static final class Convert extends BaseCommand {
    @Parameters(index = "0", paramLabel = "IN", description = IN)
    String in = "";

    @Parameters(index = "1", paramLabel = "OUT", description = OUT)
    String out = "";

    @Option(names = "--transpose", description = "Swap the rows and the columns.")
    boolean transpose;

    Convert(CommandContext context) {
      super(context);
    }

    @Override
    boolean needsPlugins() {
      return false;
    }

    @Override
    protected int execute() throws IOException, InterruptedException {
      NamedMatrix named = Matrices.read(in, transpose, console());
      FileReference file = FileNames.parse(out);
      if (Files.exists(file.path()) && Files.isSameFile(FileNames.parse(in).path(), file.path())) {
        throw new BadInputException(
            file.path()
                + " is the input too, and all else in it would be lost. Name another file.");
      }
      return write(named, file, console());
    }
  }
}
