package org.binsense.runner.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.binsense.runner.ToyPlugins;
import org.binsense.store.OverlayPoint;
import org.binsense.store.SweepPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceCurveReaderTest {
  @TempDir Path folder;

  private List<OverlayPoint> read(String table) throws IOException {
    Files.writeString(folder.resolve("points.csv"), table);
    String text =
        "{k: 4, ebn0: 1, target: 0.05, reference: points.csv, pipelines: {a: {matrix: identity, decoders: cut}}}";
    return ReferenceCurveReader.read(
        Plan.of(
            ParsedDescriptor.parse(text, folder.resolve("d.yaml")), List.of(), new ToyPlugins()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scheme,k,ebn0,ber,stderr\nold,100,0.5,0.125,0.01\n",
        "\uFEFF# a note\r\nPipeline, K ,EbN0,BER,stderr,trials\r\n\r\n\"old\",100,0.5,1.25e-1,.01,7\r\n,,,,\r\n",
        "A title\nscheme;k;ebn0;ber;stderr\nold;100;0,5;0,125;0,01",
        "ber\tstderr\tebn0\tk\tscheme\n0.125\t0.01\t0.5\t100.0\told\n"
      })
  void readsTablesAsPeopleSaveThem(String table) throws IOException {
    assertThat(read(table))
        .containsExactly(
            new OverlayPoint(
                OverlayPoint.Kind.REFERENCE,
                "old",
                new SweepPoint(Map.of("k", 100.0, "ebn0", 0.5)),
                0.125,
                OptionalDouble.of(0.01)));
  }

  @Test
  void refusesWithTheLine() {
    assertThatThrownBy(() -> read("ebn0,ber\n1,0.1\n2,n/a\n"))
        .hasMessageContaining("points.csv:3: 'ber' must be a number");
    assertThatThrownBy(() -> read("ebn0,ber\n1,0,1\n"))
        .hasMessageContaining("points.csv:2: this row has more cells");
    assertThatThrownBy(() -> read("k;ebn0;ber\n1,000;1;0\n"))
        .hasMessageContaining("points.csv:2: 'k'");
    assertThatThrownBy(() -> read("snr,ber\n1,0.1\n")).hasMessageContaining("'ebn0' and 'ber'");
  }

  @Test
  void aTableWithoutTheMetricHoldsThresholdsForTheTarget() throws IOException {
    assertThat(read("scheme,k,ebn0,target\nold,100,1.5,0.05\nold,100,3,0.01\nold,200,,0.05\n"))
        .containsExactly(
            new OverlayPoint(
                OverlayPoint.Kind.THRESHOLD_REFERENCE,
                "old",
                new SweepPoint(Map.of("k", 100.0)),
                1.5,
                OptionalDouble.empty()));
  }

  @Test
  void aCurveWithAMisspeltMetricIsNotTakenForThresholds() {
    assertThatThrownBy(() -> read("scheme,k,ebn0,bre\nold,100,1,0.1\nold,100,2,0.01\n"))
        .hasMessageContaining("points.csv:3: with no column 'ber'");
  }
}
