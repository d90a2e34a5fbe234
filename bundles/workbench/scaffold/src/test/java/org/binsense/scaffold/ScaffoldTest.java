package org.binsense.scaffold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.PluginInfo;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.PluginService;
import org.binsense.api.workbench.WorkspaceService;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.BundleContext;

class ScaffoldTest {
  @TempDir Path home;
  @TempDir Path folder;

  private WorkspaceService service;

  @BeforeEach
  void install() throws IOException {
    PluginInfo taken = fake(PluginInfo.class, Map.of("kind", PluginKind.DECODER, "name", "taken"));
    service =
        new Scaffold(
            fake(BundleContext.class, Map.of("getProperty", home.toString())),
            fake(PluginService.class, Map.of("list", List.of(taken))));
    for (String part : List.of("api-matrix", "api-decoder", "api-experiment", "testkit")) {
      write(home.resolve("lib/api/binsense-" + part + ".jar"), part);
    }
    write(home.resolve("share/workspace/experiments/a.yaml"), "shipped");
    write(home.resolve("share/workspace/experiments/b.yaml"), "shipped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2fast", "../up", "my decoder", "mine@1.0", "null", "-x", "größe"})
  void refusesWhatCannotBeAName(String name) {
    assertThatThrownBy(() -> service.newPluginFile(PluginKind.DECODER, name, folder, folder))
        .isInstanceOf(BadInputException.class)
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
  void namesAClassThatHidesNoOther(String kind, String name, String file) {
    assertThat(service.newPluginFile(kind(kind), name, folder, folder).written())
        .startsWith(folder.resolve(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"decoder", "matrix", "experiment"})
  void aProjectHasNoBlankAndNoPathOfTheInstallation(String kind) {
    assertThat(service.newPluginProject(kind(kind), "mine", folder).written())
        .hasSize(10)
        .allSatisfy(file -> assertThat(file).content().doesNotContain("{{", home.toString()));
  }

  @Test
  void writesNothingWhenOneFileIsInTheWay() throws Exception {
    write(folder.resolve("mine.yaml"), "my own");
    assertThatThrownBy(() -> service.newPluginProject(PluginKind.MATRIX, "mine", folder))
        .hasMessageContaining("mine.yaml exists");
    assertThat(folder.toFile().list()).containsExactly("mine.yaml");
    assertThat(folder.resolve("mine.yaml")).hasContent("my own");
  }

  @Test
  void aProjectKeepsARepositorysReadme() throws Exception {
    write(folder.resolve("README.md"), "my own");
    service.newPluginProject(PluginKind.MATRIX, "mine", folder);
    assertThat(folder.resolve("README.md")).hasContent("my own");
  }

  @Test
  void aSingleFileKeepsADescriptorOfItsName() throws Exception {
    write(folder.resolve("mine.yaml"), "my own");
    assertThat(service.newPluginFile(PluginKind.DECODER, "mine", folder, folder).written())
        .containsExactly(folder.resolve("Mine.java"));
  }

  @Test
  void aWorkspaceGetsOnlyWhatItLacks() throws Exception {
    Path edited = write(folder.resolve("experiments/a.yaml"), "my own");
    WorkspaceService.Changes changes = service.init(folder);
    assertThat(changes.written()).containsExactly(edited.resolveSibling("b.yaml"));
    assertThat(changes.kept()).containsExactly(edited);
    assertThat(edited).hasContent("my own");
    assertThat(folder.resolve("plugins")).isDirectory();
  }

  @Test
  void aFileIsNoPlaceForAWorkspace() throws Exception {
    Path file = write(folder.resolve("notes"), "my own");
    assertThatThrownBy(() -> service.init(file)).hasMessageContaining("notes is not a folder");
  }

  @Test
  void aNameIsTakenOnlyWithinItsKind() {
    assertThatThrownBy(() -> service.newPluginProject(PluginKind.DECODER, "taken", folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the decoder 'taken' exists already");
    assertThat(folder).isEmptyDirectory();
    assertThat(service.newPluginProject(PluginKind.MATRIX, "taken", folder).written()).hasSize(10);
  }

  @Test
  void refusesAKindWithoutATemplate() {
    assertThatThrownBy(() -> service.newPluginProject(PluginKind.CODE, "mine", folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no template for a code");
  }

  private static PluginKind<?> kind(String word) {
    return PluginKind.ALL.stream()
        .filter(k -> k.toString().equalsIgnoreCase(word))
        .findAny()
        .orElseThrow();
  }

  /** Returns an object whose methods give fixed results, by their names. */
  private static <T> T fake(Class<T> type, Map<String, ?> results) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> results.get(method.getName())));
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
