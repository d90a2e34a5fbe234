package org.binsense.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class FadingIT {
  @TempDir Path root;

  private Outcome runSmall(Embedded workbench, String folder, String setting) {
    return workbench.run(
        "run",
        Build.CHECKOUT.resolve("workspace/experiments/fading.yaml").toString(),
        "--out=" + root.resolve(folder),
        "--set=rows=128",
        "--set=columns=512",
        "--set=k=8",
        "--set=ebn0=[12, 16]",
        "--set=trials=30",
        "--set=" + setting);
  }

  /** The BER is about 0.06 at 12 dB, and 0.2 is eight standard errors above that. */
  @Test
  void runsTheShippedDescriptorAndRefusesALawWithoutItsParameter() throws IOException {
    try (var workbench = new Embedded(root)) {
      runSmall(workbench, "run", "gains=rayleigh").succeeded();
      List<String> lines = Files.readAllLines(root.resolve("run/results.csv"));
      int ber = List.of(lines.get(0).split(",", -1)).indexOf("ber");
      assertThat(lines.subList(1, lines.size()))
          .hasSize(6)
          .allMatch(line -> Double.parseDouble(line.split(",", -1)[ber]) < 0.2);
      assertThat(root.resolve("run/ber.svg")).content(UTF_8).contains("state evolution");

      Outcome refused = runSmall(workbench, "refused", "gains=rician");
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("rice-factor");
    }
  }
}
