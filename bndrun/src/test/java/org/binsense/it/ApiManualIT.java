package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the two programs of docs/api.md as the page says, outside the checkout. */
class ApiManualIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```\\w+\n(.*?)^```");

  @TempDir Path folder;

  @Test
  void aPlainProgramGetsTheCountsOfTheCommandLineOnTheSameKernels() throws Exception {
    Outcome program = follow(0, "Compare.java");

    Files.writeString(
        folder.resolve("same.yaml"),
        """
        {rows: 128, columns: 1024, k: 10, ebn0: [0, 2], trials: 50, pipelines: {
          bp: {matrix: {type: gallager, degree: 8}, decoders: bp},
          amp: {matrix: gaussian, decoders: amp}}}
        """);
    Outcome command = Child.run(folder, "run", "same.yaml").succeeded();
    for (String pipeline : List.of("bp", "amp")) {
      assertThat(
              Scripts.counts(command.out(), pipeline).stream()
                  .filter(row -> row.get(1).equals("10")))
          .hasSize(2)
          .allSatisfy(
              row ->
                  assertThat(program.out())
                      .contains(
                          "%s {k=10.0, ebn0=%s.0}: %s errors"
                              .formatted(pipeline, row.get(2), row.get(4))));
    }
    assertThat(program.err().contains("scalar kernels"))
        .isEqualTo(command.err().contains("scalar kernels"));
    assertThat(folder.resolve("results/compare/report.html")).isNotEmptyFile();
  }

  @Test
  void aBundleInThePluginFolderRunsAndDecodes() throws Exception {
    Child.run(folder, "init").succeeded();
    // The page's descriptor is at the paper's size, which takes longer and shows no more.
    Path quickstart = folder.resolve("experiments/quickstart.yaml");
    Files.writeString(
        quickstart,
        "{rows: 256, columns: 1024, ebn0: 3, pipelines: {small: {matrix: gallager, decoders: bp}}}");

    assertThat(follow(3, "plugins/Study.java").out()).containsPattern("small +100 +3 +5 ");
    assertThat(folder.resolve("results/study/results.csv")).isNotEmptyFile();
  }

  /** Saves a block of the page, runs the next, and expects the one after it to be printed. */
  private Outcome follow(int first, String file) throws Exception {
    String page = Files.readString(Build.INSTALLATION.resolve("docs/api.md"));
    List<String> blocks = BLOCK.matcher(page).results().map(block -> block.group(1)).toList();
    Files.writeString(folder.resolve(file), blocks.get(first));
    String path =
        String.join(
            ":",
            System.getProperty("java.home") + "/bin",
            Build.INSTALLATION + "/bin",
            System.getenv("PATH"));
    var environment = Map.of("PATH", path, "BINSENSE_HOME", Build.INSTALLATION.toString());
    Outcome outcome = Child.run(folder, environment, List.of("sh", "-ec", blocks.get(first + 1)));
    assertThat(outcome.succeeded().out()).contains(blocks.get(first + 2));
    return outcome;
  }
}
