package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class GitInstallIT {
  private static final String INSTALL =
      """
      git clone -q --depth 1 "$URL" "my clone"
      ln -s "$PWD/my clone/binsense" binsense
      ./binsense init lab >/dev/null
      cd lab
      ../binsense list
      echo "changed: [$(git -C '../my clone' status --porcelain)]"
      """;

  @Test
  void theLastCommitInstallsFromItsUrl(@TempDir Path folder) throws Exception {
    assumeTrue(Files.exists(Build.CHECKOUT.resolve(".git")));
    Map<String, String> environment =
        Map.of(
            "URL",
            Build.CHECKOUT.toUri().toString(),
            "PATH",
            Build.MAVEN.resolve("bin") + ":" + System.getenv("PATH"));
    Outcome outcome = Child.run(folder, environment, List.of("sh", "-ec", INSTALL)).succeeded();
    assertThat(outcome.out()).contains("gallager", "changed: []");
    assertThat(outcome.err()).containsOnlyOnce("building");
  }
}
