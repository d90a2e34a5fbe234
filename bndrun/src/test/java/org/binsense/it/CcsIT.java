package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.it.RunFiles.number;
import static org.binsense.it.RunFiles.runArguments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class CcsIT {
  private static final Path SHIPPED = Build.CHECKOUT.resolve("workspace/experiments/ccs.yaml");

  /** The shipped descriptor at a size that takes milliseconds a frame. */
  private static final List<String> SMALL =
      List.of(
          "channel-uses=1275",
          "sections=5",
          "message-bits=26",
          "section-bits=10",
          "k=[4, 8]",
          "ebn0=[2, 5, 8]",
          "floor=null",
          "target={value: 0.05, trials: 20}");

  @TempDir Path root;

  @Test
  void findsThresholdsResumesAndReports() throws Exception {
    Path out = root.resolve("out");
    Path straight = root.resolve("straight");
    try (var workbench = new Embedded(root)) {
      run(workbench, out, "trials=5", "target=null").succeeded();
      run(workbench, out, "trials=12").succeeded();
      run(workbench, straight, "trials=12").succeeded();
      assertThat(RunFiles.counts(out)).hasSize(12).isEqualTo(RunFiles.counts(straight));
      assertThat(RunFiles.table(out.resolve("thresholds.csv")))
          .hasSize(4)
          .allSatisfy(row -> assertThat(number(row, "ebn0")).isBetween(3.0, 8.0));

      Files.delete(out.resolve("pupe-thresholds.svg"));
      workbench.run("report", out.toString()).succeeded();
      assertThat(out.resolve("pupe-thresholds.svg")).content().contains("random-coding bound");
      assertThat(out.resolve("pupe-losses.svg")).content().contains("missed piece");

      Path clean = root.resolve("clean");
      run(workbench, clean, "target=null", "ebn0=100", "k=3", "parity=[0, 1, 3, 10, 10]")
          .succeeded();
      assertThat(RunFiles.rows(clean))
          .hasSize(2)
          .allSatisfy(row -> assertThat(number(row, "errors")).isZero());

      Outcome refused = run(workbench, root.resolve("refused"), "parity=[0, 2, 3, 10, 10]");
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("5 sections * 10 bits - 25 parity bits = 25 bits");

      assertThat(
              workbench
                  .run("theory", "--rows", "30000", "--bits", "100", "--k", "300")
                  .succeeded()
                  .out())
          .containsPattern("random-coding bound +1.80 dB");
      assertThat(workbench.run("theory", "--bits", "100", "--k", "300").status()).isEqualTo(2);
    }
  }

  private static Outcome run(Embedded workbench, Path out, String... settings) {
    String[] flags =
        Stream.concat(SMALL.stream(), Stream.of(settings))
            .flatMap(setting -> Stream.of("--set", setting))
            .toArray(String[]::new);
    return workbench.run(runArguments(SHIPPED, out, flags));
  }
}
