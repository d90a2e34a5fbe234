package org.binsense.shell;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.binsense.api.BadInputException;
import org.binsense.common.SpellingHints;
import org.binsense.common.Throwables;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The list of commands, and the one place where a fault becomes a message and a status. */
public final class Commands {
  private static final int HELP_WIDTH = 100;

  private static final List<Function<CommandContext, BaseCommand>> ALL =
      List.of(
          RunCommand::new,
          ShellCommand::new,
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

  static int execute(CommandContext context, String... args) {
    CommandLine line = commandLine(context);
    if (args.length == 0) {
      line.usage(context.console().err());
      return ExitCode.BAD_INPUT;
    }
    return line.execute(args);
  }

  static CommandLine commandLine(CommandContext context) {
    return commandLine(context, List.of(new CommandLine.HelpCommand()));
  }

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
        .setParameterExceptionHandler((fault, args) -> misuse(fault, console))
        .setExecutionExceptionHandler((fault, command, parsed) -> explain(fault, console));
  }

  /** Tells the user of a fault, and returns the exit status. */
  public static int explain(Throwable fault, Console console) {
    if (fault instanceof InterruptedException || fault instanceof CancellationException) {
      console.notice("interrupted");
      return ExitCode.INTERRUPTED;
    }
    if (fault instanceof BadInputException || fault instanceof InvalidPathException) {

      console.notice(String.valueOf(fault.getMessage()));
      return ExitCode.BAD_INPUT;
    }
    boolean worded = fault instanceof UncheckedIOException;
    console.notice(worded ? String.valueOf(fault.getMessage()) : Throwables.describe(fault));
    return ExitCode.FAILED;
  }

  private static int misuse(ParameterException fault, Console console) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    String message = fault.getMessage() + ".";
    if (fault instanceof UnmatchedArgumentException unmatched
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
