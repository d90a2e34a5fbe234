package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** One Felix for a class of tests, with a watched folder that each test finds empty. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LoaderFixture {
  @TempDir Path scratch;
  Embedded felix;
  Loader loader;
  Path plugins;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    felix = new Embedded(folder.toRealPath().resolve("my 100% workspace"));
    plugins = felix.plugins();
    loader = new Loader(felix);
    load();
  }

  @AfterEach
  void removingTheFilesEndsTheirErrors() throws Exception {
    try (Stream<Path> files = Files.list(plugins)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    load();
    assertThat(loader.errors()).isEmpty();
    assertThat(loader.services("probe")).isEmpty();
  }

  @AfterAll
  void stop() {
    felix.close();
  }

  /** Catches up with the folder without waiting for the poll. */
  void load() throws ReflectiveOperationException {
    loader.watch(plugins);
  }

  /** Returns a bundle with the decoder {@code probe}, which prints as the answer. */
  TestJar probe(String version, String answer) throws IOException {
    return TestJar.bundle("probe", version).decoder("probe", '"' + answer + '"', scratch);
  }
}
