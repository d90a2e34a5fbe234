package org.binsense.report.study;

import java.nio.file.Path;
import java.util.Set;
import org.binsense.report.text.Texts;
import org.binsense.store.Point;
import org.binsense.store.Row;
import org.binsense.store.StoreReader;

/**
 * A trial with many errors for its point.
 *
 * @param command the shell command that replays it
 */
public record WorstTrial(Row row, long trial, long errors, String command) {
  /** The parameters that {@code replay} has an option of their own for. */
  private static final Set<String> OPTIONS = Set.of("k", "ebn0");

  static WorstTrial of(Path folder, Row row, StoreReader.TrialErrors found) {
    var command = new StringBuilder("binsense replay ").append(Texts.shellWord(folder.toString()));
    // Standing alone, a name that starts with a dash would be read as an option.
    command.append(row.pipeline().startsWith("-") ? " --pipeline=" : " --pipeline ");
    command.append(Texts.shellWord(row.pipeline()));
    for (var entry : row.point().values().entrySet()) {
      String value = Point.text(entry.getValue());
      command.append(
          OPTIONS.contains(entry.getKey())
              ? " --" + entry.getKey() + " " + value
              : " --at " + Texts.shellWord(entry.getKey() + "=" + value));
    }
    command.append(" --trial ").append(found.trial());
    return new WorstTrial(row, found.trial(), found.errors(), command.toString());
  }

  /** Returns the mean errors of a trial at its point. */
  public double mean() {
    return (double) row.errors() / row.trials();
  }

  double excess() {
    return errors - mean();
  }
}
