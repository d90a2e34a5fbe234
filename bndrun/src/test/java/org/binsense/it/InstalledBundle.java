package org.binsense.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The jar of one of our bundles. */
record InstalledBundle(Path jar) {
  /** Returns our own bundles in an installation. */
  static List<InstalledBundle> in(Path installation) {
    try (Stream<Path> jars = Files.list(installation.resolve("lib/bundles"))) {
      return jars.filter(jar -> jar.getFileName().toString().startsWith("binsense-"))
          .sorted()
          .map(InstalledBundle::new)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String symbolicName() {
    return header("Bundle-SymbolicName").orElseThrow().replaceFirst(";.*", "");
  }

  boolean isPlugin() {
    return symbolicName().matches("org\\.binsense\\.(matrix|decoder|code|experiment)\\..*");
  }

  boolean isApi() {
    return symbolicName().matches("org\\.binsense\\.(api\\..*|testkit)");
  }

  Optional<String> header(String name) {
    try (var file = new JarFile(jar.toFile())) {
      return Optional.ofNullable(file.getManifest().getMainAttributes().getValue(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
