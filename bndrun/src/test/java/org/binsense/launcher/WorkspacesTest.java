package org.binsense.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspacesTest {
  private static final Optional<Path> FALLBACK = Optional.of(Path.of("fallback"));

  @TempDir Path root;

  private Path workspace(String path) throws IOException {
    Files.createDirectories(root.resolve(path).resolve("experiments"));
    return Files.createDirectories(root.resolve(path).resolve("plugins")).getParent();
  }

  @Test
  void theNearestOneAboveWins() throws IOException {
    workspace("outer");
    Path inner = workspace("outer/inner");
    assertThat(Workspaces.find(inner.resolve("a/b"), FALLBACK)).isEqualTo(inner);
  }

  @Test
  void aFolderCalledWorkspaceCounts() throws IOException {
    Path workspace = workspace("workspace");
    assertThat(Workspaces.find(root.resolve("docs"), FALLBACK)).isEqualTo(workspace);
  }

  @Test
  void pluginsAloneMakeNoWorkspace() throws IOException {
    Path plugins = Files.createDirectory(root.resolve("plugins"));
    assertThat(Workspaces.find(plugins, FALLBACK)).isEqualTo(FALLBACK.get());
    assertThat(Workspaces.find(plugins, Optional.empty())).isEqualTo(plugins);
  }
}
