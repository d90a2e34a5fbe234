package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;

class InstallationIT {
  @Test
  void theScriptGivesBundlesTheVectorApiWithoutAWarning(@TempDir Path folder) throws Exception {
    String source =
        TestJar.decoderSource(
            "@Component(property = \"name=vectors\")",
            "\"\"; } static { jdk.incubator.vector.IntVector.SPECIES_128.length()");
    Files.writeString(folder.resolve("Probe.java"), source);
    Outcome list = Child.run(folder, "list", "--plugins", ".").succeeded();
    assertThat(list.out()).contains("vectors").doesNotContain("Not in service");
    assertThat(list.err()).isEmpty();
  }

  @Test
  void everyShippedBundleStartsInPlace(@TempDir Path workspace) throws Exception {
    try (var felix = new Embedded(workspace)) {
      assertThat(Arrays.stream(felix.context().getBundles()).skip(1))
          .isNotEmpty()
          .allMatch(bundle -> bundle.getState() == Bundle.ACTIVE)
          .allMatch(bundle -> bundle.getLocation().startsWith("reference:"));
      assertThat(
              felix
                  .context()
                  .getAllServiceReferences("org.binsense.api.matrix.MatrixFactory", null))
          .anyMatch(service -> "gallager".equals(service.getProperty("name")));
    }
  }
}
