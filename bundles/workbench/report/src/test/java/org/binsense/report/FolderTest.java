package org.binsense.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.binsense.report.RunFixture.at;
import static org.binsense.report.RunFixture.constant;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.common.AtomicFiles;
import org.binsense.store.RunMetadata;
import org.binsense.store.StopReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderTest {
  @TempDir Path folder;

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.matches("run\\.db.*|\\.lock"))
          .toList();
    }
  }

  @Test
  void staleFilesGoAndTheUsersOwnStay() throws IOException {
    RunMetadata first = RunFixture.metadata(RunFixture.BER, OptionalDouble.of(0.05));
    try (var run = new RunFixture(folder, first, List.of("a", "b"))) {
      run.row("a", at(10, 1), 1).put();
    }
    Reports.write(folder);
    assertThat(files())
        .contains("ber.svg", "ber.pdf", "ber.tex", "thresholds.csv", "comparisons.csv");
    Files.copy(folder.resolve("ber.svg"), folder.resolve("kept.svg"));
    Files.writeString(folder.resolve("ber-traces.tex"), "my own");
    Files.setLastModifiedTime(
        Files.createFile(folder.resolve(".report-draft-1-1")), FileTime.fromMillis(0));
    Files.setLastModifiedTime(
        Files.createFile(folder.resolve(AtomicFiles.DRAFT_PREFIX + "1")), FileTime.fromMillis(0));
    RunMetadata second =
        RunFixture.metadata(new Quantity("../pupe", "PUPE"), OptionalDouble.empty());
    try (var run = new RunFixture(folder, second, List.of("a"))) {
      run.row("a", at(10, 1), 1).seconds(0).put();
    }
    Reports.write(folder);
    assertThat(files())
        .containsExactlyInAnyOrder(
            "results.csv",
            "report.html",
            "___pupe.svg",
            "___pupe.pdf",
            "___pupe.tex",
            "kept.svg",
            "ber-traces.tex");
  }

  @Test
  void aFileThatCannotBeWrittenIsNamedAndLeavesNoDraft() throws IOException {
    try (var run = new RunFixture(folder, "a")) {
      run.row("a", at(10, 1), 1).put();
    }
    Files.createDirectories(folder.resolve("report.html/inner"));
    assertThatThrownBy(() -> Reports.write(folder))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("cannot write", "report.html", "safe in run.db");
    assertThat(files()).containsExactlyInAnyOrder("results.csv", "report.html");
  }

  @Test
  void aLinkIsReplacedAndItsTargetIsLeftAlone(@TempDir Path elsewhere) throws IOException {
    try (var run = new RunFixture(folder, "a")) {
      run.row("a", at(10, 1), 1).put();
    }
    Path own = Files.writeString(elsewhere.resolve("own.csv"), "my own");
    Files.createSymbolicLink(folder.resolve("results.csv"), own);
    Reports.write(folder);
    assertThat(own).hasContent("my own");
    assertThat(folder.resolve("results.csv")).content().startsWith("pipeline,");
  }

  @Test
  void aReportShowsWhatAGoingRunHasCommitted() throws IOException {
    try (var run = new RunFixture(folder, "a")) {
      run.store.commit();
      Reports.write(folder);
      assertThat(files()).containsExactlyInAnyOrder("results.csv", "report.html");
      assertThat(Reports.summary(folder)).startsWith("No trial has finished.");
      run.row("a", at(10, 1), 1).stopped(StopReason.UNFINISHED).put();
      run.store.commit();
      run.row("a", at(10, 2), 1).put();
      Reports.write(folder);
    }
    assertThat(Files.readAllLines(folder.resolve("results.csv"))).hasSize(2);
    assertThat(folder.resolve("report.html")).content(UTF_8).contains("The run is unfinished");
  }

  @Test
  void aQuickReportReadsFewerTrialsAndSaysSo() throws IOException {
    try (var run = new RunFixture(folder, "a", "b")) {
      for (String name : List.of("a", "b")) {
        run.row(name, at(10, 1), constant(21_000, 1)).put();
        run.row(name, at(10, 2), constant(50, 1)).put();
      }
    }
    Reports.writeQuickly(folder);
    String results = Files.readString(folder.resolve("results.csv"));
    assertThat(folder.resolve("comparisons.csv"))
        .content()
        .contains("a,b,10,1,19950,", "a,b,10,2,50,");
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("only the first 19950 trials");
    Reports.write(folder);
    assertThat(folder.resolve("results.csv")).hasContent(results);
    assertThat(folder.resolve("comparisons.csv")).content().contains("a,b,10,1,21000,");
    assertThat(folder.resolve("report.html")).content(UTF_8).doesNotContain("To save time");
  }
}
