package org.binsense.shell.decode;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.binsense.api.BadInputException;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Estimate;
import org.binsense.common.MessageFormats;
import org.binsense.formats.data.NamedMatrix;
import org.binsense.common.SourceLocation;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.shell.Console;
import org.binsense.shell.ExitCode;
import org.binsense.shell.matrix.Interruptible;

/** Decodes signals on several threads, and prints the answers in order. */
public final class ParallelDecodeRun {
  /**
   * What the user asked for.
   *
   * @param decoders in the shell's notation, or none for the default
   * @param all whether to print the absent items too
   */
  public record Request(
      KnownParameters assumptions,
      List<String> decoders,
      long seed,
      int indexBase,
      boolean all,
      int threads) {}

  /** Squares of such numbers still fit in single precision, which some decoders work in. */
  private static final double LARGEST = 1e15;

  private static final int AHEAD_PER_THREAD = 4;

  private final NamedMatrix design;
  private final Request request;
  private final Console console;
  private final SingleVectorDecoder.Recipes recipes;

  public ParallelDecodeRun(
      NamedMatrix design, Request request, PluginRegistry catalog, Console console) {
    this.design = design;
    this.request = request;
    this.console = console;
    boolean yesNo = request.assumptions().tests().isPresent();
    DecoderChainSpec standard = DecoderChainSpec.standard(design.matrix(), yesNo, catalog);
    recipes =
        new SingleVectorDecoder.Recipes(
            DecoderChainSpec.of(DefaultDecoders.FIRST_GUESS, catalog),
            standard,
            request.decoders().isEmpty()
                ? standard
                : DecoderChainSpec.of(request.decoders(), catalog));
  }

  /** Returns the exit status. Refusals name the measurements' file. */
  public int run(List<MeasurementVector> signals, SourceLocation where)
      throws InterruptedException {
    signals.forEach(signal -> checkValues(signal, where));
    List<MeasurementVector> measured =
        signals.stream().filter(signal -> signal.measuredRows().length > 0).toList();
    if (measured.isEmpty()) {
      throw where.refuse("every cell is empty. Check that it is the right file.");
    }
    for (MeasurementVector signal : signals) {
      if (signal.measuredRows().length == 0) {
        console.notice(
            "warning: " + DecodeMessages.subject(signal) + " is all empty, and is left out");
      }
    }
    hintAtTests(measured);
    ExecutorService crew = Executors.newFixedThreadPool(request.threads(), Interruptible::daemon);
    try {
      return print(measured, crew);
    } catch (UnsuitableException e) {
      throw new BadInputException(e.getMessage() + ".", e);
    } catch (DecoderFault fault) {
      console.notice(String.valueOf(fault.getMessage()));
      return ExitCode.FAILED;
    } finally {
      crew.shutdownNow();
    }
  }

  private int print(List<MeasurementVector> signals, ExecutorService crew)
      throws InterruptedException {
    var table = new AnswerTable(design.columnNames(), request.indexBase(), request.all());
    if (table.hasUnclearNames()) {
      console.notice("some of the items' names are empty or doubled; those get their column too");
    }
    var commentary = new DecodeMessages(design, request, signals.size(), console::notice);
    ThreadLocal<SingleVectorDecoder> solver =
        ThreadLocal.withInitial(() -> new SingleVectorDecoder(design, request, recipes));
    Deque<Future<SingleVectorDecoder.Answer>> pending = new ArrayDeque<>();
    Iterator<MeasurementVector> waiting = signals.iterator();
    int status = ExitCode.DONE;
    for (int done = 0; done < signals.size(); done++) {
      while (waiting.hasNext() && pending.size() < AHEAD_PER_THREAD * request.threads()) {
        MeasurementVector signal = waiting.next();
        pending.add(crew.submit(() -> solver.get().solve(signal)));
      }
      SingleVectorDecoder.Answer answer = Interruptible.await(pending.remove());
      if (done == 0) {
        commentary.open(recipes.chosen(), answer);
        console.out().print(table.header());
      }
      console.out().print(table.rows(answer.signal().name(), answer.estimate()));
      console.out().flush();
      commentary.on(answer);
      status = answer.estimate().status() == Estimate.Status.DIVERGED ? ExitCode.FAILED : status;
    }
    commentary.close();
    return status;
  }

  private void checkValues(MeasurementVector signal, SourceLocation where) {
    boolean yesNo = request.assumptions().tests().isPresent();
    for (int row : signal.measuredRows()) {
      double value = signal.values()[row];
      if (yesNo ? value != 0 && value != 1 : Math.abs(value) > LARGEST) {
        throw where.refuse(
            "%s has %s for row %s of the matrix, %s"
                .formatted(
                    DecodeMessages.subject(signal),
                    MessageFormats.number(value, 6),
                    MessageFormats.place(design.rowNames(), row, request.indexBase()),
                    yesNo
                        ? "and a yes/no result is 1 or 0. Mend it, or use --channel gaussian for counts."
                        : "and the limit is 1e15. Scale the matrix and the measurements down."));
      }
    }
  }

  private void hintAtTests(List<MeasurementVector> signals) {
    var values =
        signals.stream()
            .flatMapToDouble(signal -> Arrays.stream(signal.values()))
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .limit(3)
            .sorted()
            .toArray();
    if (request.assumptions().lacksSigma() && Arrays.equals(values, new double[] {0, 1})) {
      console.notice(
          "every measurement is 0 or 1, and is taken as a count. For yes/no results add --channel binary");
    }
  }
}
