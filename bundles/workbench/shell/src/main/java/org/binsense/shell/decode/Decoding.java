package org.binsense.shell.decode;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Estimate;
import org.binsense.formats.NamedMatrix;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.yaml.Where;
import org.binsense.shell.Console;
import org.binsense.shell.Status;
import org.binsense.shell.matrix.Interruptible;
import org.binsense.shell.matrix.Words;
import org.binsense.store.BadInputException;

/** Decodes signals on several threads, and prints the answers in order. */
public final class Decoding {
  /**
   * What the user asked for.
   *
   * @param decoders in the shell's notation, or none for the default
   * @param all whether to print the absent items too
   */
  public record Request(
      Assumptions assumptions,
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
  private final Solver.Recipes recipes;

  public Decoding(NamedMatrix design, Request request, Catalog catalog, Console console) {
    this.design = design;
    this.request = request;
    this.console = console;
    boolean yesNo = request.assumptions().tests().isPresent();
    Recipe standard = Recipe.standard(design.matrix(), yesNo, catalog);
    recipes =
        new Solver.Recipes(
            Recipe.of(DefaultDecoders.FIRST_GUESS, catalog),
            standard,
            request.decoders().isEmpty() ? standard : Recipe.of(request.decoders(), catalog));
  }

  /** Returns the exit status. Refusals name the measurements' file. */
  public int run(List<Signal> signals, Where where) throws InterruptedException {
    signals.forEach(signal -> checkValues(signal, where));
    List<Signal> measured =
        signals.stream().filter(signal -> signal.measuredRows().length > 0).toList();
    if (measured.isEmpty()) {
      throw where.refuse("every cell is empty. Check that it is the right file.");
    }
    for (Signal signal : signals) {
      if (signal.measuredRows().length == 0) {
        console.notice("warning: " + Commentary.subject(signal) + " is all empty, and is left out");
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
      return Status.FAILED;
    } finally {
      crew.shutdownNow();
    }
  }

  private int print(List<Signal> signals, ExecutorService crew) throws InterruptedException {
    var table = new AnswerTable(design.columnNames(), request.indexBase(), request.all());
    if (table.hasUnclearNames()) {
      console.notice("some of the items' names are empty or doubled; those get their column too");
    }
    var commentary = new Commentary(design, request, signals.size(), console::notice);
    ThreadLocal<Solver> solver =
        ThreadLocal.withInitial(() -> new Solver(design, request, recipes));
    Deque<Future<Solver.Answer>> pending = new ArrayDeque<>();
    Iterator<Signal> waiting = signals.iterator();
    int status = Status.DONE;
    for (int done = 0; done < signals.size(); done++) {
      while (waiting.hasNext() && pending.size() < AHEAD_PER_THREAD * request.threads()) {
        Signal signal = waiting.next();
        pending.add(crew.submit(() -> solver.get().solve(signal)));
      }
      Solver.Answer answer = Interruptible.await(pending.remove());
      if (done == 0) {
        commentary.open(recipes.chosen(), answer);
        console.out().print(table.header());
      }
      console.out().print(table.rows(answer.signal().name(), answer.estimate()));
      console.out().flush();
      commentary.on(answer);
      status = answer.estimate().status() == Estimate.Status.DIVERGED ? Status.FAILED : status;
    }
    commentary.close();
    return status;
  }

  private void checkValues(Signal signal, Where where) {
    boolean yesNo = request.assumptions().tests().isPresent();
    for (int row : signal.measuredRows()) {
      double value = signal.values()[row];
      if (yesNo ? value != 0 && value != 1 : Math.abs(value) > LARGEST) {
        throw where.refuse(
            "%s has %s for row %s of the matrix, %s"
                .formatted(
                    Commentary.subject(signal),
                    Words.number(value, 6),
                    Words.place(design.rowNames(), row, request.indexBase()),
                    yesNo
                        ? "and a yes/no result is 1 or 0. Mend it, or use --channel gaussian for counts."
                        : "and the limit is 1e15. Scale the matrix and the measurements down."));
      }
    }
  }

  private void hintAtTests(List<Signal> signals) {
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
