package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class CcsAmpIT {
  private static final String SMALL =
      """
      experiment: ccs-amp
      channel-uses: 1200
      message-bits: 30
      sections: 6
      section-bits: 10
      checks: [[1, 2, 3], [3, 4, 5], [5, 6, 1]]
      k: 6
      ebn0: [-2, 2, 8]
      trials: 4
      target: {value: 0.3, width: 2, trials: 4}
      pipelines:
        one: {matrix: hadamard, decoders: [amp]}
        each: {matrix: {type: gallager, rows: 200, columns: 1024}, decoders: [bp]}
        chain: {matrix: {type: gallager, rows: 200, columns: 1024}, decoders: [bp, amp]}
      """;

  @TempDir Path root;

  @Test
  void findsThresholdsBesideTheBoundAndResumes() throws Exception {
    Path descriptor = Files.writeString(root.resolve("small.yaml"), SMALL);
    Path whole = root.resolve("whole");
    Path resumed = root.resolve("resumed");
    try (var workbench = new Embedded(root)) {
      workbench.run(RunFiles.runArguments(descriptor, whole, "--threads=2")).succeeded();
      workbench
          .run(RunFiles.runArguments(descriptor, resumed, "--set=trials=2", "--threads=1"))
          .succeeded();
      workbench.run(RunFiles.runArguments(descriptor, resumed, "--threads=1")).succeeded();

      Outcome refused =
          workbench.run(RunFiles.runArguments(descriptor, whole, "--set=message-bits=31"));
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("(6 sections - 3 checks) x 10 bits = 30 bits");
    }
    assertThat(RunFiles.counts(resumed)).isEqualTo(RunFiles.counts(whole));
    assertThat(RunFiles.rows(whole))
        .hasSize(9)
        .allMatch(row -> RunFiles.number(row, "unconverged") == 0);
    assertThat(RunFiles.table(whole.resolve("thresholds.csv")))
        .hasSize(3)
        .allSatisfy(row -> assertThat(RunFiles.number(row, "ebn0")).isBetween(-2.0, 3.0));
    assertThat(whole.resolve("report.html")).content().containsIgnoringCase("random-coding");
  }
}
