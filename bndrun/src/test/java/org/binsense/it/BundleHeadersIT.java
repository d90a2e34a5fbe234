package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rules of structure that show in manifests. {@link ArchitectureIT} has those of classes. */
class BundleHeadersIT {
  /** Stores and users' scripts name bundles, so these stay. Each follows {@code org.binsense.} */
  private static final String RELEASED =
      """
      api.decoder api.experiment api.matrix testkit
      code.polar
      decoder.amp decoder.bp decoder.comp decoder.glauber decoder.lasso decoder.nnls
      experiment.ber experiment.ccs experiment.ccsamp experiment.grant experiment.pooling
      experiment.storage
      matrix.bch matrix.file matrix.frame matrix.gallager matrix.gaussian matrix.hadamard
      loader report runner scaffold shell stats store
      """;

  private final List<InstalledBundle> installed = InstalledBundle.in(Build.INSTALLATION);

  @Test
  void theReleasedSymbolicNamesAreAllThere() {
    assertThat(missingNames(installed)).isEmpty();
  }

  @Test
  void aMissingSymbolicNameIsFound() {
    List<InstalledBundle> others =
        installed.stream().filter(bundle -> !bundle.symbolicName().endsWith(".stats")).toList();

    assertThat(missingNames(others)).containsExactly("org.binsense.stats");
  }

  @Test
  void noPluginExportsAnything() {
    assertThat(installed).anyMatch(InstalledBundle::isPlugin);
    assertThat(installed).noneMatch(BundleHeadersIT::isExportingPlugin);
  }

  @Test
  void aPluginThatExportsIsFound(@TempDir Path folder) throws IOException {
    Path jar =
        TestJar.bundle("org.binsense.decoder.open", "1.0.0")
            .header("Export-Package", "org.binsense.decoder.open;x-internal:=true")
            .writeTo(folder.resolve("open.jar"));

    assertThat(new InstalledBundle(jar)).matches(BundleHeadersIT::isExportingPlugin);
  }

  private static boolean isExportingPlugin(InstalledBundle bundle) {
    return bundle.isPlugin() && bundle.header("Export-Package").isPresent();
  }

  private static List<String> missingNames(List<InstalledBundle> bundles) {
    List<String> present = bundles.stream().map(InstalledBundle::symbolicName).toList();
    return Stream.of(RELEASED.strip().split("\\s+"))
        .map(name -> "org.binsense." + name)
        .filter(name -> !present.contains(name))
        .toList();
  }
}
