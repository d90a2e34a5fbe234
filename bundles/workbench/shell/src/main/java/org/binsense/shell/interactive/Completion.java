package org.binsense.shell.interactive;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.binsense.api.workbench.PluginKind;
import org.binsense.shell.draft.DraftCompleter;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What Tab offers. It reads the commands' own declarations, so a new command needs nothing here.
 */
final class Completion implements Completer {
  private final Session session;
  private final DraftCompleter completer;

  Completion(Session session) {
    this.session = session;
    this.completer = new DraftCompleter(session.context.plugins(), session.draft);
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    List<String> before = line.words().subList(0, line.wordIndex());
    String word = line.word();
    int shared = word.replaceFirst("[^/:,=]*$", "").length();
    for (String offer : offers(before.stream().dropWhile(Gogo.SCOPE::equals).toList(), word)) {
      if (offer.startsWith(word)) {
        boolean whole = !offer.matches(".*[/=.]");
        candidates.add(
            new Candidate(offer, offer.substring(shared), null, null, null, null, whole));
      }
    }
  }

  private List<String> offers(List<String> before, String word) {
    if (before.isEmpty()) {
      return word.contains(":") ? session.gogo.scopedNames() : session.gogo.names();
    }
    String name = Gogo.bare(before.get(0));
    List<String> arguments = before.subList(1, before.size());
    CommandLine command = session.commands().getSubcommands().get(name);
    if (command == null) {
      return ofFelix(name, arguments, word);
    }
    if (word.startsWith("-")) {
      return ofCommand(command.getCommandSpec(), arguments, word);
    }
    return switch (name) {
      case "help" -> session.gogo.names();
      case "describe" -> completer.plugins(PluginKind.ALL);
      case "unset" -> session.draft.descriptor().keys();
      case "pipeline" -> completer.ofPipeline(arguments, word);
      case "set" ->
          arguments.equals(List.of("reference")) ? files(word) : completer.ofSet(arguments, word);
      default -> ofCommand(command.getCommandSpec(), arguments, word);
    };
  }

  private List<String> ofFelix(String name, List<String> arguments, String word) {
    if (name.equals("install")
        || word.contains("/")
        || (name.equals("update") && !arguments.isEmpty())) {
      return files(word);
    }
    return session.gogo.bundles.names();
  }

  private List<String> ofCommand(CommandSpec command, List<String> arguments, String word) {
    if (!arguments.isEmpty() && command.subcommands().containsKey(arguments.get(0))) {
      CommandSpec inner = command.subcommands().get(arguments.get(0)).getCommandSpec();
      return ofCommand(inner, arguments.subList(1, arguments.size()), word);
    }
    int position = 0;
    for (int i = 0; i < arguments.size(); i++) {
      OptionSpec option = command.optionsMap().get(arguments.get(i));
      if (option == null) {
        position += arguments.get(i).startsWith("-") ? 0 : 1;
      } else if (option.arity().max() > 0 && ++i == arguments.size()) {
        return values(command, option, arguments, word);
      }
    }
    List<String> offers = new ArrayList<>(command.subcommands().keySet());
    for (var positional : command.positionalParameters()) {
      if (positional.index().contains(position)) {
        offers.addAll(values(command, positional, arguments, word));
      }
    }
    return offers.isEmpty() || word.startsWith("-")
        ? command.options().stream().map(OptionSpec::longestName).toList()
        : offers;
  }

  private List<String> values(
      CommandSpec command, ArgSpec argument, List<String> arguments, String word) {
    if (List.of(argument.auxiliaryTypes()).contains(Path.class)) {
      return files(word);
    }
    if (argument.completionCandidates() != null) {
      List<String> constants = new ArrayList<>();
      argument.completionCandidates().forEach(name -> constants.add(name.toLowerCase(Locale.ROOT)));
      return constants;
    }
    if (argument instanceof OptionSpec option && option.longestName().equals("--decoder")) {
      return completer.plugins(List.of(PluginKind.DECODER));
    }
    return switch (argument.paramLabel()) {
      case "PLUGIN" -> completer.plugins(PluginKind.ALL);
      case "MATRIX" -> completer.plugins(List.of(PluginKind.MATRIX));
      case "FILE", "IN", "OUT" -> files(word);
      case "PIPELINE" -> session.draft.descriptor().pipelines();
      case "JOB" -> session.jobs.all().stream().map(BackgroundJob::id).toList();
      case "KEY=VALUE" ->
          command.name().equals("run")
              ? completer.ofAssignment(word)
              : completer.ofParameter(PluginKind.ALL, arguments.get(0), word);
      default -> List.of();
    };
  }

  private static List<String> files(String word) {
    String folder = word.substring(0, word.lastIndexOf('/') + 1);
    try (Stream<Path> files = Files.list(Path.of(CommandLineTokenizer.expand(folder)))) {
      return files
          .map(file -> folder + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
          .filter(path -> word.startsWith(folder + ".") || !path.startsWith(folder + "."))
          .toList();
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      return List.of();
    }
  }
}
