package org.binsense.scaffold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScaffoldTest {
  @TempDir Path home;
  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    for (String part : List.of("api-matrix", "api-decoder", "api-experiment", "testkit")) {
      write(home.resolve("lib/api/binsense-" + part + ".jar"), part);
    }
    write(home.resolve("share/workspace/experiments/a.yaml"), "shipped");
    write(home.resolve("share/workspace/experiments/b.yaml"), "shipped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2fast", "../up", "my decoder", "mine@1.0", "null", "-x", "größe"})
  void refusesWhatCannotBeAName(String name) {
    assertThatThrownBy(() -> new NewPlugin(PluginKind.DECODER, name))
        .isInstanceOf(ScaffoldException.class)
        .hasMessageContaining("cannot be a name");
  }

  @ParameterizedTest
  @CsvSource({
    "DECODER, my-new__bp2-, MyNewBp2.java",
    "DECODER, estimate, EstimatePlugin.java",
    "DECODER, decoder-contract, DecoderContractPlugin.java",
    "MATRIX, sparse-matrix, SparseMatrixPlugin.java",
    "EXPERIMENT, math, MathPlugin.java"
  })
  void namesAClassThatHidesNoOther(PluginKind kind, String name, String file) throws Exception {
    assertThat(new NewPlugin(kind, name).sourceName()).isEqualTo(file);
  }

  @ParameterizedTest
  @EnumSource
  void aProjectHasNoBlankAndNoPathOfTheInstallation(PluginKind kind) throws Exception {
    assertThat(new NewPlugin(kind, "mine").writeProject(folder, home))
        .hasSize(10)
        .allSatisfy(file -> assertThat(file).content().doesNotContain("{{", home.toString()));
  }

  @Test
  void writesNothingWhenOneFileIsInTheWay() throws Exception {
    write(folder.resolve("mine.yaml"), "my own");
    assertThatThrownBy(() -> new NewPlugin(PluginKind.MATRIX, "mine").writeProject(folder, home))
        .hasMessageContaining("mine.yaml exists");
    assertThat(folder.toFile().list()).containsExactly("mine.yaml");
    assertThat(folder.resolve("mine.yaml")).hasContent("my own");
  }

  @Test
  void aProjectKeepsARepositorysReadme() throws Exception {
    write(folder.resolve("README.md"), "my own");
    new NewPlugin(PluginKind.MATRIX, "mine").writeProject(folder, home);
    assertThat(folder.resolve("README.md")).hasContent("my own");
  }

  @Test
  void aSingleFileKeepsADescriptorOfItsName() throws Exception {
    write(folder.resolve("mine.yaml"), "my own");
    assertThat(new NewPlugin(PluginKind.DECODER, "mine").writeSingleFile(folder, folder))
        .containsExactly(folder.resolve("Mine.java"));
  }

  @Test
  void aWorkspaceGetsOnlyWhatItLacks() throws Exception {
    Path edited = write(folder.resolve("experiments/a.yaml"), "my own");
    assertThat(NewWorkspace.layOut(folder, home))
        .isEqualTo(new NewWorkspace(List.of(edited.resolveSibling("b.yaml")), List.of(edited)));
    assertThat(edited).hasContent("my own");
    assertThat(folder.resolve("plugins")).isDirectory();
  }

  @Test
  void aFileIsNoPlaceForAWorkspace() throws Exception {
    Path file = write(folder.resolve("notes"), "my own");
    assertThatThrownBy(() -> NewWorkspace.layOut(file, home))
        .hasMessageContaining("notes is not a folder");
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
