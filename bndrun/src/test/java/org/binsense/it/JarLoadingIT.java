package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.it.Eventually.eventually;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

class JarLoadingIT extends LoaderFixture {
  @Test
  void followsAJarThatComesChangesAndGoes() throws Exception {
    Path jar = probe("1.0", "first").writeTo(plugins.resolve("probe.jar"));
    eventually(() -> assertThat(loader.answers("probe")).containsExactly("first"));
    probe("1.0", "second").writeTo(jar);
    eventually(() -> assertThat(loader.answers("probe")).containsExactly("second"));
    assertThat(plugins.toFile().list()).containsExactly("probe.jar");
    Files.delete(jar);
    eventually(() -> assertThat(loader.services("probe")).isEmpty());
  }

  @Test
  void aFolderMayAppearLaterAndHaveTwoNames() throws Exception {
    Path later = scratch.resolve("later");
    loader.watch(later);
    loader.watch(Files.createSymbolicLink(scratch.resolve("link"), later));
    Path jar = probe("1.0", "late").writeTo(Files.createDirectory(later).resolve("probe.jar"));
    eventually(() -> assertThat(loader.answers("probe")).containsExactly("late"));
    assertThat(loader.errors()).isEmpty();
    Files.delete(jar);
  }

  @Test
  void twoVersionsRunSideBySide() throws Exception {
    probe("1.0", "old").writeTo(plugins.resolve("probe-1.0.jar"));
    probe("1.1", "new").writeTo(plugins.resolve("probe-1.1.jar"));
    load();
    assertThat(loader.answers("probe")).containsExactly("new", "old");
    assertThat(felix.run("list").succeeded().out())
        .containsPattern("probe.*1\\.0")
        .containsPattern("probe.*1\\.1");
  }

  @Test
  void pluginsUseTheirOwnVersionsOfALibrary() throws Exception {
    library("1", "one").writeTo(plugins.resolve("z-library-1.jar"));
    library("2", "two").writeTo(plugins.resolve("z-library-2.jar"));
    user("a", "[1,2)").writeTo(plugins.resolve("a.jar"));
    user("b", "[2,3)").writeTo(plugins.resolve("b.jar"));
    withLibrary(TestJar.bundle("c", "1"), "own")
        .decoder("c", "library.Library.says()", scratch)
        .writeTo(plugins.resolve("c.jar"));
    load();
    assertThat(loader.answers("a")).containsExactly("one");
    assertThat(loader.answers("b")).containsExactly("two");
    assertThat(loader.answers("c")).containsExactly("own");
  }

  @Test
  void aPluginFollowsItsLibrary() throws Exception {
    Path library = library("1", "first").writeTo(plugins.resolve("library.jar"));
    user("a", "[1,2)").writeTo(plugins.resolve("a.jar"));
    load();
    library("1", "second").writeTo(library);
    load();
    assertThat(loader.answers("a")).containsExactly("second");

    Files.delete(library);
    load();
    assertThat(loader.services("a")).isEmpty();
    assertThat(loader.errors()).singleElement().asString().contains("a.jar", "package library");

    library("1", "third").writeTo(library);
    load();
    assertThat(loader.answers("a")).containsExactly("third");
  }

  @Test
  void aJarStandsInForABuiltInUntilItGoes() throws Exception {
    Bundle builtIn = loader.services("bp").get(0).getBundle();
    Path jar =
        TestJar.bundle(builtIn.getSymbolicName(), builtIn.getVersion().toString())
            .decoder("bp", "\"stand-in\"", scratch)
            .writeTo(plugins.resolve("bp.jar"));
    load();
    assertThat(loader.answers("bp")).containsExactly("stand-in");
    Files.delete(jar);
    load();
    assertThat(loader.services("bp")).singleElement().matches(bp -> builtIn.equals(bp.getBundle()));
  }

  @Test
  void aBundleThatIsStoppedByHandStaysStopped() throws Exception {
    probe("1.0", "one").writeTo(plugins.resolve("probe.jar"));
    load();
    loader.services("probe").get(0).getBundle().stop();
    probe("2.0", "two").writeTo(plugins.resolve("other.jar"));
    load();
    assertThat(loader.answers("probe")).containsExactly("two");
    assertThat(loader.errors()).isEmpty();
  }

  @Test
  void oldClassLoadersAreCollected() throws Exception {
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    TestJar jar = probe("1.0", "same");
    for (int build = 0; build < 10; build++) {
      jar.entry("build", new byte[build]).writeTo(plugins.resolve("probe.jar"));
      load();
      assertThat(loader.answers("probe")).containsExactly("same");
      Bundle bundle = loader.services("probe").get(0).getBundle();
      loaders.add(new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader()));
    }
    eventually(
        () -> {
          System.gc();
          assertThat(loaders).filteredOn(held -> held.get() != null).hasSize(1);
        });
  }

  private TestJar library(String version, String says) throws IOException {
    return withLibrary(TestJar.bundle("library", version), says)
        .header("Export-Package", "library;version=" + version);
  }

  private TestJar withLibrary(TestJar jar, String says) throws IOException {
    String source =
        "package library; public class Library { public static String says() { return \"%s\"; } }";
    return jar.compiled("library/Library", source.replace("%s", says), scratch);
  }

  private TestJar user(String name, String range) throws IOException {
    return TestJar.bundle(name, "1")
        .decoder(name, "library.Library.says()", scratch)
        .header("Import-Package", TestJar.API + ",library;version=\"" + range + "\"");
  }
}
