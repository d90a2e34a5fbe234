package org.binsense.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.binsense.report.RunFixture.at;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.binsense.api.BadInputException;
import org.binsense.api.experiment.Quantity;
import org.binsense.store.OverlayPoint;
import org.binsense.store.RunMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralRunsTest {
  @TempDir Path root;

  private Path run(String name, double bound, String... pipelines) {
    Path folder = root.resolve(name);
    try (var run = new RunFixture(folder, pipelines)) {
      for (String pipeline : pipelines) {
        run.row(pipeline, at(10, 1), 1, 2).put();
      }
      run.store.putOverlays(
          List.of(
              new OverlayPoint(
                  OverlayPoint.Kind.BOUND, "floor", at(10, 1), bound, OptionalDouble.empty())));
    }
    return folder;
  }

  @Test
  void clashingNamesGetTheirFoldersAndNoPairCrossesRuns() throws IOException {
    Path out = root.resolve("both");
    Path first = run("x/old", 0.1, "a", "b");
    Reports.write(List.of(first, run("y/old", 0.1, "a"), run("new", 0.1, "a"), first), out);
    assertThat(Files.readAllLines(out.resolve("results.csv")))
        .map(line -> line.substring(0, line.indexOf(',')).replace('\\', '/'))
        .containsExactly("pipeline", "a (x/old)", "b", "a (y/old)", "a (new)");
    assertThat(Files.readAllLines(out.resolve("comparisons.csv"))).hasSize(2);
    assertThat(out.resolve("ber.svg"))
        .content(UTF_8)
        .contains(">a (new)<")
        .containsOnlyOnce(">floor<");
    assertThat(out.resolve("report.html"))
        .content(UTF_8)
        .contains("--pipeline a --at k=10 --at ebn0=1 --trial 1", "not compared in pairs");
    assertThat(first.resolve("report.html")).doesNotExist();
  }

  @Test
  void boundsThatDifferStayApart() {
    Reports.write(List.of(run("small", 0.1, "a"), run("large", 0.08, "b")), root);
    assertThat(root.resolve("ber.svg"))
        .content(UTF_8)
        .contains(">floor (small)<", ">floor (large)<");
  }

  @Test
  void runsOfDifferentMetricsAreRefused() {
    Path other = root.resolve("other");
    RunMetadata metadata =
        RunFixture.metadata(new Quantity("pupe", "PUPE"), OptionalDouble.empty());
    new RunFixture(other, metadata, List.of("a")).close();
    assertThatThrownBy(
            () -> Reports.write(List.of(run("one", 0.1, "a"), other), root.resolve("out")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("ber against ebn0", "pupe against ebn0");
    assertThat(root.resolve("out")).doesNotExist();
  }

  @Test
  void aRunsOwnTablesAreNeverReplacedByAJointReport() {
    Path first = run("one", 0.1, "a");
    assertThatThrownBy(() -> Reports.write(List.of(first, run("two", 0.1, "a")), first))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("holds a run");
    Reports.write(List.of(first), first.resolve("."));
    assertThat(first.resolve("report.html")).exists();
  }
}
