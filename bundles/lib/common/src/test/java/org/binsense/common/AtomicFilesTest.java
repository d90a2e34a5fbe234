package org.binsense.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void keepsALinkAndThePermissionsOfTheFileBehindIt() throws IOException {
    Path target = Files.writeString(folder.resolve("target"), "old");
    var permissions = PosixFilePermissions.fromString("rwx------");
    Files.setPosixFilePermissions(target, permissions);
    Path link = Files.createSymbolicLink(folder.resolve("link"), target);
    AtomicFiles.replace(link, out -> out.write('n'));
    assertThat(link).isSymbolicLink();
    assertThat(target).hasContent("n");
    assertThat(Files.getPosixFilePermissions(target)).isEqualTo(permissions);
  }

  @Test
  void writesADraftThatCanBeRecognisedAndLeavesNone() {
    AtomicFiles.replace(
        folder.resolve("new"),
        out ->
            assertThat(folder.toFile().list())
                .singleElement()
                .asString()
                .startsWith(AtomicFiles.DRAFT_PREFIX));
    assertThat(folder.toFile().list()).containsExactly("new");
  }

  @Test
  void namesTheFileAndNotItsDraft() {
    assertThatThrownBy(() -> AtomicFiles.replace(folder.resolve("absent/a.csv"), out -> {}))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("a.csv: its folder does not exist")
        .hasMessageNotContaining(AtomicFiles.DRAFT_PREFIX);
  }

  @Test
  void replacesOnlyRegularFiles() {
    assertThatThrownBy(() -> AtomicFiles.replace(folder, out -> {}))
        .hasMessageContaining("a folder or a device");
  }
}
