package org.binsense.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.binsense.api.workbench.PluginKind;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * Pins the revisions of the built-ins and the random streams to the results of a few seeded trials.
 * Stores reuse trials for as long as these revisions stay, so results must not change without them.
 */
class RevisionsIT {
  private static final Path FIXTURE = Build.CHECKOUT.resolve("bndrun/src/test/resources/revisions");
  private static final Path PINS = FIXTURE.resolve("pins.txt");
  private static final Path FOUND = Build.CHECKOUT.resolve("bndrun/target/pins.txt");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  /** A trace's true value is rounded, since versions of SQLite print it differently. */
  private static final String TRIALS =
      """
      SELECT json_array(pipeline, point, trial, t.errors, t.unconverged, t.diverged, t.measures)
      FROM trials t JOIN results USING (series)
      UNION SELECT json_array(pipeline, point, trial, key, CAST(truth * 1e9 AS INTEGER), samples)
      FROM traces JOIN results USING (series)
      ORDER BY 1""";

  /** A pipeline's name, the revisions behind it, and a hash of its trials. */
  private record Pin(String pipeline, String revisions, String hash) {
    static Pin parse(String line) {
      String[] fields = line.split(" \\| ", -1);
      return new Pin(fields[0], fields[1], fields[2]);
    }

    @Override
    public String toString() {
      return String.join(" | ", pipeline, revisions, hash);
    }
  }

  /** Each as in {@code decoder:bp=1}. */
  private static final List<String> builtIns = new ArrayList<>();

  private static final List<Pin> found = new ArrayList<>();

  @BeforeAll
  static void runAll(@TempDir Path workspace) throws Exception {
    try (var binsense = new Embedded(workspace);
        Stream<Path> files = Files.list(FIXTURE)) {
      listBuiltIns(binsense);
      Files.copy(FIXTURE.resolve("Probes.java"), binsense.plugins().resolve("Probes.java"));
      for (Path file : files.filter(any -> any.toString().endsWith(".yaml")).sorted().toList()) {
        Path out = workspace.resolve(file.getFileName().toString().replace(".yaml", ""));
        binsense.run(RunFiles.runArguments(file, out)).succeeded();
        found.addAll(pins(out));
      }
    }
    Files.write(FOUND, found.stream().map(Pin::toString).toList());
  }

  private static void listBuiltIns(Embedded binsense) throws InvalidSyntaxException {
    for (PluginKind<?> kind : PluginKind.ALL) {
      for (ServiceReference<?> service :
          binsense.context().getAllServiceReferences(kind.service().getName(), null)) {
        builtIns.add(
            kind + ":" + service.getProperty("name") + "=" + service.getProperty("revision"));
      }
    }
  }

  private static List<Pin> pins(Path out) throws SQLException {
    List<String> trials = RunFiles.texts(out, TRIALS);
    List<Pin> pins = new ArrayList<>();
    for (String pipeline : RunFiles.texts(out, "SELECT name FROM pipelines ORDER BY rowid")) {
      String key =
          "SELECT definition FROM series JOIN results ON id = series WHERE pipeline = '%s' LIMIT 1"
              .formatted(pipeline);
      List<String> revisions =
          RunFiles.texts(
              out,
              """
              SELECT format('%%s:%%s=%%s', value ->> 'kind', value ->> 'name', substr(value ->> 'digest', 10))
              FROM json_each((%s), '$.stages') WHERE value ->> 'digest' LIKE 'revision-%%'
              UNION ALL SELECT 'streams=' || ((%1$s) ->> 'streams')"""
                  .formatted(key));
      var hash = new CRC32();
      trials.stream()
          .filter(trial -> trial.startsWith("[\"" + pipeline + "\","))
          .forEach(trial -> hash.update(withExactNumbers(trial).getBytes(UTF_8)));
      String digits = HexFormat.of().toHexDigits((int) hash.getValue());
      pins.add(new Pin(out.getFileName() + "/" + pipeline, String.join(" ", revisions), digits));
    }
    return pins;
  }

  /** Java 17 and 25 spell some numbers differently. */
  private static String withExactNumbers(String json) {
    return NUMBER
        .matcher(json)
        .replaceAll(number -> Double.toHexString(Double.parseDouble(number.group())));
  }

  private static List<Pin> pinned() throws IOException {
    return Files.readAllLines(PINS).stream().map(Pin::parse).toList();
  }

  @Test
  void eachBuiltInDeclaresARevision() {
    assertThat(builtIns)
        .as("Add \"revision=1\" to the properties of a new built-in's @Component.")
        .allMatch(builtIn -> builtIn.matches(".*=[1-9]\\d*"));
    assertThat(builtIns.stream().map(builtIn -> builtIn.replaceAll("=.*", "")))
        .as("A store tells built-ins apart by kind, name and revision, so each needs its own name.")
        .doesNotHaveDuplicates();
  }

  @Test
  void eachBuiltInIsPinned() {
    assertThat(found.stream().flatMap(pin -> Stream.of(pin.revisions().split(" "))).distinct())
        .as("Use each built-in in a descriptor in %s, on each channel that it handles.", FIXTURE)
        .containsAll(builtIns);
  }

  @Test
  void resultsChangeOnlyWithARevision() throws IOException {
    List<Pin> changed = new ArrayList<>();
    for (Pin pin : pinned()) {
      found.stream()
          .filter(now -> now.pipeline().equals(pin.pipeline()))
          .filter(now -> now.revisions().equals(pin.revisions()) && !now.equals(pin))
          .forEach(changed::add);
    }
    assertThat(changed)
        .withFailMessage(
            """
            These pipelines give other results than before, at the same revisions:
            %s
            If that is not meant, undo it. If it is, raise "revision=" in the @Component of each built-in \
            whose results have changed (RandomStreams.REVISION for the streams), and run this test again. \
            Do not just edit the hashes: users' stores would mix old and new trials.""",
            String.join("\n", changed.stream().map(Pin::toString).toList()))
        .isEmpty();
    assertThat(found)
        .as("After raising a revision or adding a pipeline, copy %s over %s.", FOUND, PINS)
        .containsExactlyElementsOf(pinned());
  }
}
