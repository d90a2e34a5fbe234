package org.binsense.shell;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.binsense.api.BadInputException;
import org.binsense.api.Parameters;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Setting;
import org.binsense.runner.plan.CodeChoice;
import org.binsense.runner.plan.PluginSpec;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.yaml.DescriptorOverride;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.SourceLocation;
import org.binsense.testkit.Check;
import org.binsense.testkit.Contracts;
import org.binsense.testkit.Outcome;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "check", description = "Runs the contract tests on a plug-in.")
final class CheckCommand extends BaseCommand {
  private static final String SAMPLE_MATRIX =
      """
      %%MatrixMarket matrix coordinate real general
      4 7 6
      1 1 1
      2 1 -0.5
      3 2 2
      1 4 0.25
      3 6 1
      2 7 3
      """;

  @CommandLine.Parameters(
      paramLabel = "PLUGIN",
      description = "A name from 'list', or NAME@VERSION.")
  String name = "";

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Give the plug-in a parameter.")
  List<String> settings = new ArrayList<>();

  CheckCommand(CommandContext context) {
    super(context);
  }

  @Override
  int execute() {
    int passed = 0;
    int failed = 0;
    int skipped = 0;
    for (Plugin<?> plugin : NamedPlugins.find(context, name)) {
      List<Check> checks = checksOf(plugin);
      console().print("%s %s %s".formatted(plugin.kind(), plugin.name(), plugin.label().version()));
      for (Check check : checks) {
        Outcome outcome = check.run();
        if (outcome instanceof Outcome.Failed failure) {
          failed++;
          console().print("  FAILED   " + check.name() + ": " + failure.reason());
        } else if (outcome instanceof Outcome.Skipped skip) {
          skipped++;
          console().print("  skipped  " + check.name() + ": " + skip.reason());
        } else {
          passed++;
          console().print("  passed   " + check.name());
        }
      }
    }
    console().print("%s passed, %s failed, %s skipped".formatted(passed, failed, skipped));
    return failed == 0 ? ExitCode.DONE : ExitCode.FAILED;
  }

  private List<Check> checksOf(Plugin<?> plugin) {
    return plugin
        .as(PluginKind.MATRIX)
        .map(matrix -> Contracts.forMatrix(matrix.factory(), given(matrix)))
        .or(
            () ->
                plugin
                    .as(PluginKind.DECODER)
                    .map(decoder -> Contracts.forDecoder(decoder.factory(), given(decoder))))
        .or(
            () ->
                plugin
                    .as(PluginKind.CODE)
                    .map(code -> Contracts.forCode(code.factory(), given(code))))
        .or(() -> plugin.as(PluginKind.EXPERIMENT).map(this::experimentChecks))
        .orElseThrow();
  }

  private List<Check> experimentChecks(Plugin<ExperimentFactory> plugin) {
    CodeChoice.Coded coded = CodeChoice.apply(stage(plugin), plugin, context.catalog());
    return Contracts.forExperiment(coded.factory(), coded.stage().given(plugin));
  }

  private <F> Parameters given(Plugin<F> plugin) {
    PluginSpec<F> stage = stage(plugin);
    Parameters given = stage.given(plugin);
    for (ParameterSpec spec : plugin.label().parameters()) {
      if (spec.type() == ParameterSpec.Type.FILE
          && spec.defaultValue().isEmpty()
          && stage.parameters().get(spec.key()).isEmpty()) {
        String remedy = "Name a file with --set %s=FILE.".formatted(spec.key());
        if (!plugin.kind().equals(PluginKind.MATRIX)) {
          throw new BadInputException(
              "the " + plugin + " needs a file to be checked on. " + remedy);
        }
        console().notice("checking on a small Matrix Market file. " + remedy);
        given = given.with(spec.key(), sampleMatrix().toString());
      }
    }
    return given;
  }

  private static Path sampleMatrix() {
    try {
      Path file = Files.createTempFile("binsense-check", ".mtx");
      file.toFile().deleteOnExit();
      return Files.writeString(file, SAMPLE_MATRIX);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write a temporary file: " + e.getMessage(), e);
    }
  }

  private <F> PluginSpec<F> stage(Plugin<F> plugin) {
    var where = new SourceLocation("check " + name);
    Node.Mapping values = Node.Mapping.empty(where);
    for (String setting : settings) {
      values = DescriptorOverride.of(Setting.parse(setting)).applyTo(values);
    }
    return new PluginSpec<>(plugin.kind(), Node.Scalar.plain(name, where), values);
  }
}
