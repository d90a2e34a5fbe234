package org.binsense.report.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.store.Row;
import org.binsense.store.Stop;

/** Sentences on what a reader should know before trusting the numbers. */
public final class Warnings {
  private Warnings() {}

  public static List<String> of(Study study) {
    List<String> warnings = new ArrayList<>();
    List<Row> all = study.runs().stream().flatMap(run -> run.results().rows().stream()).toList();
    if (all.stream().anyMatch(row -> row.stopped() == Stop.UNFINISHED)) {
      warnings.add(
          "The run is unfinished: it is still going, or was killed. The same command resumes it.");
    } else if (all.stream().anyMatch(row -> row.stopped() == Stop.INTERRUPTED)) {
      warnings.add("The run is unfinished: it was interrupted. The same command resumes it.");
    }
    List<String> waiting = new ArrayList<>();
    for (var pipeline : study.rowsByPipeline().entrySet()) {
      String name = pipeline.getKey();
      List<Row> rows = pipeline.getValue();
      if (rows.isEmpty() && !study.failures().containsKey(name)) {
        waiting.add(name);
      }
      share(rows, Row::unconverged)
          .map(share -> name + ": a decoder stopped at its iteration limit in " + share)
          .ifPresent(warnings::add);
      share(rows, Row::diverged)
          .map(share -> name + ": a decoder diverged in " + share)
          .ifPresent(warnings::add);
    }
    if (!waiting.isEmpty()) {
      warnings.add("The run is unfinished: no trials yet of " + String.join(", ", waiting) + ".");
    }
    return warnings;
  }

  private static Optional<String> share(List<Row> rows, ToLongFunction<Row> affected) {
    long count = rows.stream().mapToLong(affected).sum();
    if (count == 0) {
      return Optional.empty();
    }
    long trials = rows.stream().mapToLong(Row::trials).sum();
    Row most = Collections.max(rows, Comparator.comparingLong(affected));
    String where = rows.size() == 1 ? "" : ", most often at " + Texts.of(most.point());
    return Optional.of(
        count + " of " + Numbers.count(trials, "trial") + where + ". Their errors are counted.");
  }
}
