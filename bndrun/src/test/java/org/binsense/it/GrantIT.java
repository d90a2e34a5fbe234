package org.binsense.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class GrantIT {
  /** The margin is more than four standard errors of these short runs. */
  @Test
  void figure3MeetsThePublishedTotalAndRefusesTooManyCollisions(@TempDir Path root)
      throws IOException {
    String figure3 =
        Build.INSTALLATION.resolve("share/workspace/experiments/figure3.yaml").toString();
    Path out = root.resolve("out");
    try (var workbench = new Embedded(root)) {
      Outcome refused =
          workbench.run("run", figure3, "--out", out.toString(), "--set", "prefix-bits=12");
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err())
          .contains("figure3.yaml", "collisions alone lose a fraction of 0.05899");
      assertThat(out).doesNotExist();

      Outcome outcome =
          workbench.run(
              "run",
              figure3,
              "--out",
              out.toString(),
              "--only",
              "ldpc-nnls-glauber",
              "--set",
              "k=[100, 150]",
              "--set",
              "trials=25",
              "--set",
              "target.width=0.2");
      assertThat(outcome.succeeded().out()).contains("Total Eb/N0 (dB) needed to reach 0.05");
    }
    List<String> lines = Files.readAllLines(out.resolve("thresholds.csv"));
    assertThat(lines.get(0))
        .isEqualTo("pipeline,k,ebn0,ebn0_low,ebn0_high,outcome,phase1_ebn0,eps1,eps2,phase1_share");
    assertThat(Double.parseDouble(lines.get(1).split(",", -1)[2])).isCloseTo(0.88, within(0.12));
    assertThat(out.resolve("pupe-thresholds.svg")).content(UTF_8).contains("Facenda and Silva");
    assertThat(out.resolve("pupe-losses.svg")).content(UTF_8).contains("missed prefix");
  }
}
