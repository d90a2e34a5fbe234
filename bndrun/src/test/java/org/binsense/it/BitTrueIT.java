package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class BitTrueIT {
  private static final Path WORKSPACE = Build.CHECKOUT.resolve("workspace");

  @TempDir Path root;

  /** Over 1000 users, the polar code's PUPE is about 0.01 and the repetition code's 0.95. */
  @Test
  void runsWithTheShippedCodeAndWithAUsersOwn() throws Exception {
    Path source = Files.createDirectories(root.resolve("plugins")).resolve("Repetition.java");
    String example = Files.readString(WORKSPACE.resolve("examples/Repetition.java"));
    Files.writeString(source, example);
    try (var workbench = new Embedded(root)) {
      assertThat(workbench.run("list").succeeded().out())
          .containsPattern("code +polar")
          .containsPattern("code +repetition");
      workbench.run("check", "repetition").succeeded();
      workbench.run("check", "grant-bit-true", "--set", "code=repetition").succeeded();

      run(workbench, "polar", 2).succeeded();
      assertThat(column("pupe")).isLessThan(0.05);
      assertThat(column("feedback_bits") / 1000).isBetween(1.44, 2.0);
      run(workbench, "repetition", 2).succeeded();
      assertThat(column("pupe")).isGreaterThan(0.8);
      run(workbench, "repetition", 12).succeeded();
      assertThat(column("pupe")).isLessThan(0.05);

      // The same name in the same folder, with a decoder that is now always wrong.
      Files.writeString(source, example.replace("sum > 0", "sum <= 0"));
      Eventually.eventually(
          () -> assertThat(workbench.run("check", "repetition").status()).isEqualTo(1));
      run(workbench, "repetition", 12).succeeded();
      assertThat(column("pupe")).isEqualTo(1);
    }
  }

  private Outcome run(Embedded workbench, String code, int ebn0) {
    return workbench.run(
        "run",
        WORKSPACE.resolve("experiments/grant-bit-true.yaml").toString(),
        "--out",
        root.resolve("out").toString(),
        "--set",
        "k=100",
        "--set",
        "trials=10",
        "--set",
        "target=null",
        "--set",
        "ebn0=" + ebn0,
        "--set",
        "code=" + code);
  }

  private double column(String name) throws IOException {
    List<String> lines = Files.readAllLines(root.resolve("out/results.csv"));
    assertThat(lines).hasSize(2);
    int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return Double.parseDouble(lines.get(1).split(",", -1)[index]);
  }
}
