package org.binsense.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.binsense.report.RunFixture.at;
import static org.binsense.report.RunFixture.constant;
import static org.binsense.report.RunFixture.panel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.binsense.api.workbench.Results;
import org.binsense.api.workbench.ResultsService;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.StopReason;
import org.binsense.store.Threshold;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsServiceTest {
  private final ResultsService service = new FolderResultsService();

  @TempDir Path folder;

  @Test
  void resultsAreTypedAndOutliveTheirStore() throws IOException {
    var metadata = RunFixture.metadata(RunFixture.BER, OptionalDouble.of(0.05));
    try (var run = new RunFixture(folder, metadata, List.of("a", "b", "c"))) {
      run.row("a", at(10, 1), 3, 0, 5, 0).measure("misses", 6).trouble(3, 1).put();
      run.row("a", at(10, 1.5), 1).search().put();
      run.row("b", at(10, 1), 1, 0).put();
      run.store.put(new Threshold("a", panel(10), new Crossing.At(new Interval(2, 1, 4))));
      run.store.put(new Threshold("b", panel(10), new Crossing.AlwaysBelow(1)));
      run.store.fail("c", "it broke");
    }
    Results results = service.open(folder);
    String summary = Reports.summary(folder);
    Files.delete(folder.resolve("run.db"));

    assertThat(List.of(results.metric(), results.axis(), results.thresholdQuantity()))
        .containsExactly(RunFixture.BER, RunFixture.EBN0, RunFixture.EBN0);
    assertThat(results.rows()).map(Results.Row::pipeline).containsExactly("a", "b");
    Results.Row row = results.rows().get(0);
    assertThat(row.point()).containsExactly(entry("k", 10.0), entry("ebn0", 1.0));
    assertThat(
            List.of(
                row.trials(), row.errors(), row.frameErrors(), row.unconverged(), row.diverged()))
        .containsExactly(4L, 8L, 2L, 3L, 1L);
    assertThat(row.value()).isEqualTo(0.2).isStrictlyBetween(row.low(), row.high());
    assertThat(row.seconds()).isEqualTo(0.002);
    assertThat(row.stopped()).isEqualTo("trials");
    assertThat(row.measures()).containsExactly(entry("misses", 6.0));

    assertThat(results.thresholds())
        .map(Results.Threshold::outcome)
        .containsExactly("reached", "always below");
    Results.Threshold threshold = results.thresholds().get(0);
    Results.Interval where = threshold.interval().orElseThrow();
    assertThat(List.of(threshold.target(), where.value(), where.low(), where.high()))
        .containsExactly(0.05, 2.0, 1.0, 4.0);
    assertThat(threshold.panel()).containsExactly(entry("k", 10.0));
    assertThat(results.thresholds().get(1).interval()).isEmpty();

    Results.Comparison pair = results.comparisons().get(0);
    assertThat(List.of(pair.first(), pair.second())).containsExactly("a", "b");
    assertThat(pair.trials()).isEqualTo(2);
    assertThat(pair.value())
        .isCloseTo(0.1, within(1e-12))
        .isStrictlyBetween(pair.low(), pair.high());

    assertThat(results.failures()).containsExactly(entry("c", "it broke"));
    assertThat(results.warnings()).anyMatch(line -> line.startsWith("a: a decoder diverged in 1"));
    assertThat(results.summary()).isEqualTo(summary);
  }

  @Test
  void afterAnInterruptOnlyTheFullReadingPairsEveryTrial() {
    try (var run = new RunFixture(folder, "a", "b")) {
      for (String name : List.of("a", "b")) {
        run.row(name, at(10, 1), constant(21_000, 1)).stopped(StopReason.INTERRUPTED).put();
      }
    }
    Results quick = service.open(folder);
    assertThat(quick.comparisons().get(0).trials()).isEqualTo(20_000);
    assertThat(quick.warnings()).anyMatch(line -> line.contains("only the first 20000 trials"));
    assertThat(service.openInFull(folder).comparisons().get(0).trials()).isEqualTo(21_000);
  }
}
