package org.binsense.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.it.Eventually.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportIT {
  private static final String DESCRIPTOR =
      """
      experiment: ber
      seed: 1
      rows: 32
      columns: 64
      k: 3
      ebn0: [0, 2]
      trials: 20
      pipelines:
        bp: {matrix: {type: gallager, degree: 4}, decoders: [bp]}
        nnls: {matrix: {type: gallager, degree: 4}, decoders: [nnls]}
      """;

  @TempDir static Path root;
  private static Embedded workbench;
  private static String descriptor;

  @BeforeAll
  static void start() throws IOException {
    workbench = new Embedded(root);
    descriptor = Files.writeString(root.resolve("tiny.yaml"), DESCRIPTOR).toString();
  }

  @AfterAll
  static void stop() {
    workbench.close();
  }

  private static Path finishedRun(String name) {
    Path folder = root.resolve(name);
    workbench.run("run", descriptor, "--out", folder.toString()).succeeded();
    return folder;
  }

  @Test
  void makesARunsFilesAgainFromItsStore() throws IOException {
    Path folder = finishedRun("again");
    Path copy = root.resolve("copy");
    Outcome outcome = workbench.run("report", folder.toString(), "--out", copy.toString());
    assertThat(outcome.succeeded().out()).startsWith("pipeline").contains("nnls");
    for (String file :
        "results.csv comparisons.csv report.html ber.svg ber.pdf ber.tex".split(" ", -1)) {
      assertThat(copy.resolve(file)).hasSameBinaryContentAs(folder.resolve(file));
    }
  }

  @Test
  void putsSeveralRunsInOnePicture() {
    workbench
        .run("report", finishedRun("old").toString(), finishedRun("new").toString())
        .succeeded();
    assertThat(root.resolve("results/combined/ber.svg"))
        .content(UTF_8)
        .contains(">bp (old)<", ">bp (new)<");
  }

  @Test
  void refusesAFolderWithNoRun() {
    Outcome outcome = workbench.run("report", root.resolve("nothing").toString());
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("has no run.db");
    assertThat(root.resolve("nothing")).doesNotExist();
  }

  @Tag("slow")
  @Test
  void reportsARunThatAnotherProcessIsMaking() throws Exception {
    Path folder = root.resolve("going");
    try (Child run =
        Child.start(
            root,
            "run",
            descriptor,
            "--out",
            folder.toString(),
            "--threads",
            "1",
            "--set",
            "trials=100000000")) {
      eventually(
          () -> {
            workbench.run("report", folder.toString()).succeeded();
            assertThat(folder.resolve("results.csv")).content().contains(",unfinished");
          });
      assertThat(folder.resolve("report.html")).content(UTF_8).contains("still going");
      run.signal("TERM");
      assertThat(run.finish().out()).contains("interrupted");
    }
    assertThat(folder.resolve("results.csv"))
        .content()
        .contains(",interrupted")
        .doesNotContain(",unfinished");
  }
}
