package org.binsense.runner.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Setting;
import org.binsense.runner.ToyPlugins;
import org.binsense.runner.trial.BoundPipeline;
import org.binsense.store.SeriesKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanTest {
  private static final String GOOD =
      """
      experiment: ber
      k: [4, 8]
      ebn0: {from: 0, to: 0.3, step: 0.1}
      trials: 10
      pipelines:
        müller:
          matrix: identity
          decoders: [{type: cut, level: 2}, dither]
      """;

  private final ToyPlugins toys = new ToyPlugins();

  private Plan plan(String text, String... settings) {
    ParsedDescriptor descriptor = ParsedDescriptor.parse(text, Path.of("d.yaml"));
    for (String setting : settings) {
      descriptor = descriptor.with(Setting.parse(setting));
    }
    return Plan.of(descriptor, List.of(), toys);
  }

  private List<SeriesKey> series(Plan plan) {
    return plan.pipelines().stream()
        .map(pipeline -> BoundPipeline.of(plan, pipeline, toys))
        .flatMap(
            lineup ->
                plan.grid().points().stream().map(point -> lineup.at(plan, point).seriesKey()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          trials: 10 | trails: 10 | 4 | Did you mean 'trials'?
          experiment: ber | experiment: bre | 1 | Did you mean 'ber'?
          dither | dihter | 8 | Did you mean 'dither'?
          dither | dither@2 | 8 | Did you mean 'dither@1.0.0'?
          level: 2 | levle: 2 | 8 | Did you mean 'level'?
          matrix: | matirx: | 7 | Did you mean 'matrix'?
          step: | stpe: | 3 | Did you mean 'step'?
          level: 2 | level: 11 | 8 | must be from 0 to 10, not '11'
          level: 2 | level: high | 8 | must be a number, not 'high'
          type: cut, | ` ` | 8 | has no 'type'
          trials: 10 | k: 5 | 4 | duplicate key 'k', first given at d.yaml:2
          trials: 10 | seed: "\\UFFFFFFFF" | 1 | not valid YAML
          trials: 10 | trials: 0 | 4 | must be from 1
          trials: 10 | trials: 2.5 | 4 | must be a whole number
          trials: 10 | trials: [1, 2] | 4 | not a list
          trials: 10 | trials: | 4 | not empty
          trials: 10 | trials: {min: 9, max: 3} | 4 | above 'max'
          trials: 10 | trials: {min: 9} | 4 | nothing here ends a point
          trials: 10 | format: 2 | 4 | newer binsense
          trials: 10 | seed: 99999999999999999999 | 4 | at most
          trials: 10 | target: {width: 1} | 4 | needs a 'value'
          trials: 10 | seed: !!java.net.URL [x] | 4 | no tag
          trials: 10 | seed: &a [*a] | 4 | nested too deeply
          [4, 8] | [] | 2 | is empty
          [4, 8] | [4, 0] | 2 | must be from 1 to 1000, not '0'
          [4, 8] | [4, 13] | 2 | 13 is unlucky.
          [4, 8] | 4,8 | 2 | a list as in [1, 2]
          [4, 8] | [4, 8 | 3 | from d.yaml:2 on
          k: [4, 8] | ` ` | 1 | needs 'k'
          from: 0 | from: .nan | 3 | must be a number, not '.nan'
          from: 0 | from: NaN | 3 | must be a number, not 'NaN'
          from: 0 | from: 1e999 | 3 | at most
          from: 0 | from: 1 | 3 | is empty
          step: 0.1 | step: 0 | 3 | a step of 0
          step: 0.1 | step: 3e-10 | 3 | 1,000,000,001 rows
          step: 0.1 | step: 5e-5 | 3 | 12,002 rows
          """)
  void namesTheLineAndTheCause(String good, String bad, int line, String cause) {
    assertThatThrownBy(() -> series(plan(GOOD.replace(good, bad))))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("d.yaml:" + line + ": ")
        .hasMessageContaining(cause)
        .hasMessageNotContaining("\n");
  }

  @Test
  void rangesEndExactly() {
    assertThat(plan(GOOD).grid().axisValues()).containsExactly(0.0, 0.1, 0.2, 0.3);
    assertThat(plan(GOOD, "ebn0={from: 1, to: -1.5, step: -1}").grid().axisValues())
        .containsExactly(-1.0, 0.0, 1.0);
  }

  @Test
  void orderSpellingAndDefaultsChangeNoSeries() {
    String json =
        """
        {"pipelines": {"other": {"decoders": [{"level": 20e-1, "type": "cut"}, {"type": "dither@1.0"}],
         "matrix": {"type": "identity"}}}, "ebn0": [0.30, 0.2, 1e-1, -0.0], "k": [8.0, 4], "seed": 0x1, "spare": 0.0}
        """;
    assertThat(series(plan(json))).isEqualTo(series(plan(GOOD)));
    assertThat(series(plan(GOOD, "seed=2"))).doesNotContainAnyElementsOf(series(plan(GOOD)));
  }

  @Test
  void aListOfParametersMakesPipelines() {
    Plan plan =
        plan(
            GOOD,
            "pipelines.müller.decoders.cut.level=[1, 2.50]",
            "pipelines.müller.matrix.rows=[9]");
    assertThat(plan.pipelines())
        .extracting(PipelineSpec::name)
        .containsExactly("müller[rows=9,level=1]", "müller[rows=9,level=2.5]");
    assertThat(Plan.of(plan.descriptor(), List.of("müller[rows=9,level=1]"), toys).pipelines())
        .hasSize(1);
    assertThatThrownBy(() -> Plan.of(plan.descriptor(), List.of("muller"), toys))
        .hasMessageContaining("Did you mean 'müller'?");
  }

  @Test
  void aMistakeInASettingNamesTheSetting() {
    assertThatThrownBy(() -> plan(GOOD, "trials.erors=5"))
        .hasMessageStartingWith("--set trials.erors=5: ")
        .hasMessageContaining("Did you mean 'errors'?");
    assertThat(plan(GOOD, "trials.errors=5").settings().stop().max()).isEqualTo(10);
  }

  @Test
  void aBareNameIsTheHighestVersion() {
    toys.put(PluginKind.DECODER, "dither", "1.10", "ten", (matrix, parameters) -> null);
    toys.put(PluginKind.DECODER, "dither", "1.1", "one", (matrix, parameters) -> null);
    assertThat(toys.find(PluginKind.DECODER, "dither").orElseThrow().build().digest())
        .isEqualTo("ten");
    assertThat(toys.find(PluginKind.DECODER, "dither@1.1").orElseThrow().build().digest())
        .isEqualTo("one");
    assertThat(toys.find(PluginKind.DECODER, "dith")).isEmpty();
  }

  @Test
  void anchorsAndMergesWork() {
    Plan plan =
        plan(GOOD.replace("müller:", "müller: &base") + "  second: {<<: *base, decoders: cut}\n");
    assertThat(plan.pipelines().get(1).matrix().name().text()).isEqualTo("identity");
    assertThat(plan.pipelines().get(1).decoders()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyEncodingReadsTheSame(String charset, @TempDir Path folder) throws IOException {
    for (String text : List.of(GOOD, "\uFEFF" + GOOD, "\uFEFF" + GOOD.replace("\n", "\r\n"))) {
      Path file = Files.write(folder.resolve("d.yaml"), text.getBytes(Charset.forName(charset)));
      assertThat(ParsedDescriptor.read(file).text()).isEqualTo(plan(GOOD).descriptor().text());
    }
  }

  @Test
  void aLegacyCodePageIsRefusedAtItsLine(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("d.yaml"), GOOD.getBytes(ISO_8859_1));
    assertThatThrownBy(() -> ParsedDescriptor.read(file))
        .hasMessageContaining("d.yaml:6: ")
        .hasMessageContaining("UTF-8");
  }

  @Property(seed = "1", tries = 300)
  void anyNameSurvivesWritingAndReading(
      @ForAll
          @StringLength(min = 1, max = 8)
          @Chars({'a', '1', ' ', ':', '#', '"', '<', '=', '%', '-', '[', '*', '~', 'é'})
          String name) {
    String quoted = "'" + name + "x'";
    Plan plan = plan(GOOD.replace("müller", quoted));
    assertThat(plan(plan.descriptor().text()).pipelines().get(0).name()).isEqualTo(name + "x");
  }

  @Property(seed = "2", tries = 2000)
  void aDamagedDescriptorIsReadOrRefusedCleanly(
      @ForAll @IntRange(max = 150) int place,
      @ForAll @IntRange(max = 6) int cut,
      @ForAll
          @StringLength(max = 3)
          @Chars({
            ':', '-', '[', ']', '{', '}', ',', '&', '*', '!', '?', '|', '"', '\\', '\t', '\n', ' ',
            '9', 'e', '.', '\0', '%'
          })
          String inserted) {
    String text = GOOD.substring(0, place) + inserted + GOOD.substring(place + cut);
    try {
      Plan plan = plan(text);
      assertThat(series(plan(plan.descriptor().text()))).isEqualTo(series(plan));
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageMatching("d\\.yaml:\\d+: .+");
    }
  }
}
