package org.binsense.loader.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.binsense.common.AtomicFiles;

/**
 * Caches compiled source plug-ins between runs. It only saves time, so it never fails.
 *
 * @param tools describes the tools that make the builds
 */
record BuildCache(Path folder, String tools) {
  private static final int MAX_FILES = 200;

  Optional<byte[]> find(SourceFile source) {
    try {
      return Optional.of(Files.readAllBytes(fileOf(source)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  void put(SourceFile source, byte[] bundle) {
    try {
      Files.createDirectories(folder);
      AtomicFiles.replace(fileOf(source), out -> out.write(bundle));
      try (Stream<Path> files = Files.list(folder)) {
        // Each time is read once, since another instance may be removing files too.
        files
            .map(file -> Map.entry(file.toFile(), file.toFile().lastModified()))
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .skip(MAX_FILES)
            .forEach(old -> old.getKey().delete());
      }
    } catch (IOException | UncheckedIOException e) {
      // The next run compiles the source again.
    }
  }

  private Path fileOf(SourceFile source) {
    try {
      byte[] key = String.join("\0", tools, source.fileName(), source.text()).getBytes(UTF_8);
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(key);
      return folder.resolve(HexFormat.of().formatHex(digest) + ".jar");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
