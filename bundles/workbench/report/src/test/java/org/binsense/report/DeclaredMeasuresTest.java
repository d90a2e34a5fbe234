package org.binsense.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.binsense.report.RunFixture.at;
import static org.binsense.report.RunFixture.constant;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.workbench.Results;
import org.binsense.store.RunMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report of an experiment that declares ratios and warnings under names of its own. */
class DeclaredMeasuresTest {
  private static final Layout PLAIN =
      Layout.of(new Quantity("loss", "Loss"), RunFixture.EBN0, RunFixture.K);
  private static final Layout DECLARED =
      PLAIN
          .withProportions(new Layout.Proportion(new Quantity("recall", "Recall"), "found", "lost"))
          .withMeans(
              new Layout.Mean(new Quantity("time_per_word", "Ticks per word"), "ticks", "words"))
          .withWarnings(new Quantity("overflows", "the list overflowed"))
          .withMetricLimit(0.5);

  @TempDir Path root;

  /** At the first point one trial of 100 loses all its ten words. The second has one trial. */
  private Path run(String name, Layout layout) {
    long[] lost = constant(100, 0);
    lost[7] = 10;
    var metadata = new RunMetadata("mine", 1, 1, layout, List.of(), OptionalDouble.empty());
    try (var run = new RunFixture(root.resolve(name), metadata, List.of(name))) {
      run.row(name, at(10, 1), lost)
          .counts("found", LongStream.of(lost).map(count -> 10 - count).toArray())
          .counts("lost", lost)
          .measure("ticks", 30)
          .measure("words", 4)
          .measure("overflows", 3)
          .measure("cut_searches", 1)
          .put();
      run.row(name, at(10, 2), 1).counts("true_positives", 9).counts("false_negatives", 1).put();
    }
    return root.resolve(name);
  }

  @Test
  void theyGetColumnsPlotsAndWarningsInPlaceOfTheLegacyOnes() {
    Path folder = run("a", DECLARED);
    Reports.write(folder);
    assertThat(folder.resolve("results.csv"))
        .content()
        .contains(",stopped,recall,recall_low,recall_high,time_per_word\n", ",7.5\n");
    assertThat(folder.resolve("loss-recall.svg")).content().contains("Recall against");
    assertThat(folder.resolve("loss-time.svg")).content().contains("against decoding time");
    assertThat(folder.resolve("loss-time_per_word.svg"))
        .content()
        .contains("Loss against ticks per word");
    assertThat(Reports.summary(folder))
        .contains("time/word", "a: the list overflowed in 3 of 101 trials")
        .doesNotContain("sensitivity", "a search was cut");
  }

  @Test
  void theRowsHaveTheirValuesAndTheLimitEndsTheInterval() {
    List<Results.Row> rows = new FolderResultsService().open(run("a", DECLARED)).rows();
    Results.Interval recall = rows.get(0).proportions().get("recall");
    assertThat(recall.value()).isEqualTo(0.99);
    // The exact Poisson limits of one event are 0.0253 and 5.572.
    assertThat(recall.low()).isCloseTo(1 - 0.05572, within(1e-4));
    assertThat(recall.high()).isCloseTo(1 - 0.000253, within(1e-5));
    assertThat(rows.get(0).means()).containsExactly(entry("time_per_word", 7.5));
    assertThat(rows.get(1).proportions()).isEmpty();
    assertThat(rows.get(1).high()).isEqualTo(0.5);
  }

  @Test
  void anEmptyDeclarationTurnsTheLegacyNamesOff() {
    assertThat(Reports.summary(run("a", PLAIN))).contains("sensitivity", "a search was cut");
    assertThat(Reports.summary(run("b", PLAIN.withProportions().withWarnings())))
        .doesNotContain("sensitivity", "a search was cut");
  }

  @Test
  void aJointReportHasWhatEachRunDeclared() {
    Reports.write(List.of(run("a", PLAIN), run("b", DECLARED)), root);
    assertThat(root.resolve("results.csv"))
        .content()
        .contains(",sensitivity_high,recall,recall_low,recall_high,time_per_word\n");
    assertThat(root.resolve("report.html"))
        .content()
        .contains("b: the list overflowed", "a: a search was cut")
        .doesNotContain("a: the list overflowed", "b: a search was cut");
  }
}
