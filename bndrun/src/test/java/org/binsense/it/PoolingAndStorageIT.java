package org.binsense.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class PoolingAndStorageIT {
  @TempDir Path root;

  private Outcome runBriefly(Embedded workbench, String name, String... settings) {
    Path descriptor = Build.CHECKOUT.resolve("workspace/experiments/" + name + ".yaml");
    return workbench.run(
        Stream.concat(
                Stream.of("run", descriptor.toString(), "--out=" + root.resolve(name)),
                Stream.of(settings).map(setting -> "--set=" + setting))
            .toArray(String[]::new));
  }

  private List<Double> column(String name, String heading) throws IOException {
    List<String> lines = Files.readAllLines(root.resolve(name).resolve("results.csv"));
    int place = List.of(lines.get(0).split(",", -1)).indexOf(heading);
    return lines.stream().skip(1).map(line -> Double.valueOf(line.split(",", -1)[place])).toList();
  }

  @Test
  void runsTheShippedDescriptors() throws IOException {
    try (var workbench = new Embedded(root)) {
      for (String name : List.of("pooling", "pooling-counts")) {
        runBriefly(workbench, name, "prevalence=0.005", "trials=20").succeeded();
        // Those of degree 2 cannot tell many items apart. The third has degree 6.
        assertThat(column(name, "sensitivity").get(2)).isGreaterThan(0.7);
        assertThat(column(name, "specificity")).allMatch(share -> share > 0.97);
        assertThat(root.resolve(name + "/ber-specificity.svg"))
            .content(UTF_8)
            .contains("Prevalence");
      }

      runBriefly(workbench, "storage", "write-noise=0", "snr=4", "trials=2").succeeded();
      assertThat(column("storage", "cells_per_update")).startsWith(2.0, 4.0).endsWith(512.0);
      assertThat(column("storage", "distortion")).last().matches(distortion -> distortion < 0.2);
      assertThat(root.resolve("storage/distortion-cells.svg")).exists();

      Outcome refused = runBriefly(workbench, "pooling", "channel=gaussian", "trials=1");
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("comp", "Gaussian channel");
    }
  }
}
