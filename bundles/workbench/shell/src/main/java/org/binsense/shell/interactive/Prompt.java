package org.binsense.shell.interactive;

import java.io.IOError;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.binsense.shell.console.CommandContext;
import org.binsense.shell.console.Console;
import org.binsense.shell.console.ExitCode;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.jline.utils.Signals;

/** The shell on a terminal, with JLine's editing, history and completion. */
public final class Prompt {
  private static final String PROMPT = "binsense> ";

  /** JLine logs each fallback that it takes. A logger keeps its level only while it is held. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private Prompt() {}

  public static int run(CommandContext outer) throws IOException {
    JLINE_LOG.setLevel(Level.OFF);
    try (Terminal terminal = openTerminal()) {
      var reader = new LineReaderImpl(terminal, Gogo.SCOPE);
      Console plain = outer.console();
      var console =
          new Console(
              new PrintWriter(new PromptAwareWriter(reader, plain.out())),
              plain.isTerminal()
                  ? new PrintWriter(new PromptAwareWriter(reader, plain.err()))
                  : plain.err(),
              plain.isTerminal() && !terminal.getType().startsWith(Terminal.TYPE_DUMB));
      Thread shell = Thread.currentThread();
      terminal.handle(Terminal.Signal.INT, signal -> shell.interrupt());
      try (var session = new Session(outer.with(console, outer.pluginFolder()))) {
        configure(reader, session);
        console.print("The binsense shell. Type 'help'; Tab completes, Ctrl-D leaves.");
        session.open();
        return run(reader, session);
      }
    }
  }

  private static int run(LineReader reader, Session session) {
    while (!session.hasExited()) {
      // A Ctrl-C that came too late for its command must not meet the next.
      var unused = Thread.interrupted();
      if (isProcessEnding()) {
        return ExitCode.INTERRUPTED;
      }
      try {
        for (String line : reader.readLine(PROMPT).lines().toList()) {
          // Several lines are a pasted block, which stops at a failure as a script does.
          if (session.execute(line) != ExitCode.DONE || session.hasExited()) {
            break;
          }
        }
      } catch (UserInterruptException e) {
        // Ctrl-C at the prompt drops the line.
      } catch (EndOfFileException | IOError e) {
        session.exit();
      }
    }
    return ExitCode.DONE;
  }

  /** SIGTERM and SIGHUP interrupt this thread as Ctrl-C does, but the JVM is then shutting down. */
  private static boolean isProcessEnding() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }

  private static void configure(LineReaderImpl reader, Session session) {
    reader.setParser((line, cursor, purpose) -> new TypedLine(line, cursor));
    reader.setCompleter(new Completion(session));
    reader.setOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
    reader.unsetOpt(LineReader.Option.INSERT_TAB);
    reader.unsetOpt(LineReader.Option.COMPLETE_MATCHER_TYPO);
    HistoryFile.find().ifPresent(file -> reader.setVariable(LineReader.HISTORY_FILE, file));
  }

  /**
   * The provider that runs stty needs no native code. JLine seeks it through the thread's loader.
   */
  private static Terminal openTerminal() throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(Terminal.class.getClassLoader());
    try {
      // On a dumb terminal that provider would have the system drop each Enter.
      boolean capable = !Terminal.TYPE_DUMB.equals(System.getenv("TERM"));
      Terminal terminal =
          TerminalBuilder.builder()
              .system(true)
              .jna(false)
              .jansi(false)
              .exec(capable)
              .dumb(true)
              .build();
      if (terminal instanceof DumbTerminal) {
        Signals.register("INT", () -> terminal.raise(Terminal.Signal.INT));
      }
      return terminal;
    } finally {
      thread.setContextClassLoader(own);
    }
  }
}
