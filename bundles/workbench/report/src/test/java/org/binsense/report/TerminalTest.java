package org.binsense.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.report.RunFixture.at;
import static org.binsense.report.RunFixture.constant;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.binsense.store.PointResult;
import org.binsense.store.StopReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalTest {
  @TempDir Path folder;

  private static List<String> squeezed(String text) {
    return text.lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }

  @Test
  void theSummaryHasTheTableVerdictsAndWarnings() {
    PointResult good;
    try (var run = new RunFixture(folder, "slow\u001b[2J", "good", "idle")) {
      run.row("slow\u001b[2J", at(100, 1), constant(100, 20)).trouble(7, 0).seconds(2.5).put();
      run.row("slow\u001b[2J", at(100, 2), constant(100, 1)).trouble(1, 2).put();
      good = run.row("good", at(100, 1), constant(100, 4)).stopped(StopReason.ERRORS).put();
      run.row("good", at(100, 2), constant(100, 1)).stopped(StopReason.UNFINISHED).put();
    }
    String summary = Reports.summary(folder);
    assertThat(summary).doesNotContainPattern("[^ -~\n]");
    assertThat(summary.lines()).allMatch(line -> line.length() <= 100);
    assertThat(squeezed(summary))
        .contains(
            "pipeline k ebn0 trials errors ber 95% interval time/trial stopped",
            String.format(
                Locale.ROOT,
                "good 100 1 100 400 0.0400 [%.4f, %.4f] 2.00 ms errors",
                good.metric().low(),
                good.metric().high()),
            "good is better than slow?[2J at 1 of 2 points; no clear difference at 1.");
    assertThat(String.join(" ", squeezed(summary)))
        .contains(
            "2.50 s",
            "iteration limit in 8 of 200 trials, most often at k = 100, ebn0 = 1",
            "diverged in 2 of 200 trials, most often at k = 100, ebn0 = 2",
            "still going",
            "no trials yet of idle");
  }

  @Test
  void aPlainRunPrintsOnlyItsTable() {
    try (var run = new RunFixture(folder, "a")) {
      run.row("a", at(100, 1), 1, 2).put();
    }
    assertThat(Reports.summary(folder)).hasLineCount(2).doesNotContain("stopped");
  }

  @Test
  void manyPipelinesGetAFewVerdictsWithTheBestFirst() {
    String[] names = IntStream.range(0, 8).mapToObj(i -> "p" + i).toArray(String[]::new);
    try (var run = new RunFixture(folder, names)) {
      for (int i = 0; i < names.length; i++) {
        run.row(names[i], at(100, 1), constant(100, 80 - 10 * i)).put();
      }
    }
    assertThat(squeezed(Reports.summary(folder)))
        .contains("The report has 23 more pairs.")
        .filteredOn(line -> line.contains("better"))
        .hasSize(5)
        .startsWith("p7 is better than p6.")
        .allMatch(line -> line.startsWith("p7"));
  }

  @Test
  void changedRowsStandBesideTheirOldSelves() {
    List<PointResult> before;
    try (var run = new RunFixture(folder, "mine", "same")) {
      before =
          List.of(
              run.row("mine", at(100, 1), constant(100, 20)).put(),
              run.row("same", at(100, 1), 1).put());
    }
    assertThat(Reports.beside(before, folder)).isEqualTo("No pipeline has changed.\n");
    try (var run = new RunFixture(folder, "mine", "same")) {
      run.row("mine", at(100, 1), constant(100, 5)).build("d2").seconds(0.001).put();
      run.row("mine", at(100, 2), constant(100, 2)).build("d2").put();
      run.row("same", at(100, 1), 1).put();
    }
    List<String> lines = squeezed(Reports.beside(before, folder));
    assertThat(lines).hasSize(3);
    assertThat(lines.get(1))
        .startsWith("mine 100 1 0.200 0.0500 -0.150 [-")
        .endsWith("x0.5 new is better");
    assertThat(lines.get(2)).isEqualTo("mine 100 2 0.0200");
  }
}
