package org.binsense.shell.command;

import java.util.List;
import java.util.function.Function;
import org.binsense.common.SpellingHints;
import org.binsense.shell.console.CommandContext;
import org.binsense.shell.console.Console;
import org.binsense.shell.console.ExitCode;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The commands that the command line and the shell have in common. */
public final class Commands {
  private static final int HELP_WIDTH = 100;

  private static final List<Function<CommandContext, BaseCommand>> ALL =
      List.of(
          RunCommand::new,
          ListCommand::new,
          DescribeCommand::new,
          InitCommand::new,
          NewCommand::new,
          CheckCommand::new,
          ReportCommand::new,
          ReplayCommand::new,
          MergeCommand::new,
          TheoryCommand::new,
          DecodeCommand::new,
          MatrixCommand::new,
          SchemaCommand::new);

  private Commands() {}

  /** Returns the commands and some more, each of which takes the place of any of its name. */
  public static CommandLine commandLine(CommandContext context, List<?> more) {
    CommandSpec root = CommandSpec.create().name("binsense").mixinStandardHelpOptions(true);
    root.version("binsense " + context.bundles().getBundle().getVersion());
    root.usageMessage()
        .description(
            "Recovers sparse binary vectors from noisy measurements, and compares the methods.")
        .footer("%nExit status: 0 done, 1 something failed, 2 bad input, 130 interrupted.");
    var line = new CommandLine(root);
    ALL.forEach(command -> line.addSubcommand(command.apply(context)));
    for (Object command : more) {
      var added = new CommandLine(command);
      root.removeSubcommand(added.getCommandName());
      line.addSubcommand(added);
    }
    Console console = context.console();
    return line.setOut(console.out())
        .setErr(console.err())
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setUsageHelpWidth(HELP_WIDTH)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((error, args) -> explainUsageError(error, console))
        .setExecutionExceptionHandler((error, command, parsed) -> console.explain(error));
  }

  private static int explainUsageError(ParameterException error, Console console) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String message = error.getMessage() + ".";
    if (error instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (word.startsWith("-")) {
        List<String> options = command.options().stream().map(OptionSpec::longestName).toList();
        message =
            "there is no option %s. %s"
                .formatted(SpellingHints.quote(word), SpellingHints.hint(word, options));
      } else if (!command.subcommands().isEmpty()) {
        message =
            "there is no command %s. %s"
                .formatted(
                    SpellingHints.quote(word),
                    SpellingHints.hint(word, command.subcommands().keySet()));
      }
    }
    console.notice(message + " See '" + command.qualifiedName() + " --help'.");
    return ExitCode.BAD_INPUT;
  }
}
