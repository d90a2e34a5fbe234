package org.binsense.shell.interactive;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.binsense.common.SpellingHints;
import org.binsense.common.TextFiles;
import org.binsense.shell.console.CommandContext;
import org.binsense.shell.console.ExitCode;

/** The shell with no terminal: it stops at the first failure, and waits for its jobs at the end. */
public final class Script {
  private Script() {}

  public static int ofFile(CommandContext context, Path file) {
    String text = TextFiles.read(file);
    return run(context, () -> new BufferedReader(new StringReader(text)));
  }

  public static int ofStandardInput(CommandContext context) {
    return run(context, () -> decode(new FileInputStream(FileDescriptor.in)));
  }

  /** Windows PowerShell writes UTF-16, with a byte-order mark that no UTF-8 text starts like. */
  private static BufferedReader decode(InputStream bytes) throws IOException {
    var in = new BufferedInputStream(bytes);
    in.mark(1);
    boolean wide = in.read() >= 0xFE;
    in.reset();
    return new BufferedReader(new InputStreamReader(in, wide ? UTF_16 : UTF_8));
  }

  private static int run(CommandContext context, Callable<BufferedReader> source) {
    try (var session = new Session(context)) {
      session.open();
      BufferedReader lines = interruptibly(source);
      for (int number = 1; !session.hasExited(); number++) {
        String read = interruptibly(lines::readLine);
        if (read == null) {
          return session.jobs.await(session.jobs.unreported(), false);
        }
        String line = read.replaceFirst("^\uFEFF+", "");
        int status = session.execute(line);
        if (status != ExitCode.DONE) {
          context
              .console()
              .notice(
                  "the script stops at line " + number + ", " + SpellingHints.quote(line.strip()));
          return status;
        }
      }
      return session.jobs.failedUnseen() ? ExitCode.FAILED : ExitCode.DONE;
    } catch (InterruptedException e) {
      return context.console().explain(e);
    } catch (ExecutionException e) {
      context.console().notice("the script cannot be read: " + e.getMessage());
      return ExitCode.BAD_INPUT;
    }
  }

  /** A read from a pipe ignores interrupts, so it gets a thread that can be left behind. */
  private static <T> T interruptibly(Callable<T> read)
      throws InterruptedException, ExecutionException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    var task = new FutureTask<>(read);
    var thread = new Thread(task, "binsense-script");
    thread.setDaemon(true);
    thread.start();
    return task.get();
  }
}
