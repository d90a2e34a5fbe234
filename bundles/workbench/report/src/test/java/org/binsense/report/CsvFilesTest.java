package org.binsense.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.report.RunFixture.at;
import static org.binsense.report.RunFixture.constant;
import static org.binsense.report.RunFixture.panel;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.StopReason;
import org.binsense.store.Threshold;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvFilesTest {
  @TempDir Path folder;

  private List<NamedCsvRecord> records(String name) throws IOException {
    try (var csv = CsvReader.builder().ofNamedCsvRecord(folder.resolve(name))) {
      return csv.stream().toList();
    }
  }

  @Test
  void resultsHaveThePromisedColumnsInAnyLocale() throws IOException {
    RunMetadata metadata =
        RunFixture.metadata(RunFixture.BER, OptionalDouble.empty(), new Quantity("rows", "Rows"));
    PointResult row;
    try (var run = new RunFixture(folder, metadata, List.of("a"))) {
      row =
          run.row("a", at(100, -0.5).with("rows", 2048), 3, 0, 5, 0)
              .measure("misses", 6)
              .measure("trials", 0.5)
              .measure("measure_trials", 7)
              .trouble(3, 1)
              .stopped(StopReason.ERRORS)
              .put();
      run.row("a", at(100, 0.25).with("rows", 2048), 1).search().put();
    }
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      Reports.write(folder);
    } finally {
      Locale.setDefault(before);
    }
    assertThat(Files.readAllLines(folder.resolve("results.csv")))
        .containsExactly(
            "pipeline,k,ebn0,trials,errors,ber,ber_low,ber_high,seconds,rows,misses,"
                + "measure_measure_trials,measure_trials,frame_errors,unconverged,diverged,stopped",
            "a,100,-0.5,4,8,0.02,%s,%s,0.002,2048,6,0.5,7,2,3,1,errors"
                .formatted(row.metric().low(), row.metric().high()));
    assertThat(folder.resolve("thresholds.csv")).doesNotExist();
    assertThat(folder.resolve("comparisons.csv")).doesNotExist();
  }

  @Test
  void everyOutcomeOfAThresholdIsAnAnswer() throws IOException {
    RunMetadata metadata = RunFixture.metadata(RunFixture.BER, OptionalDouble.of(0.05));
    try (var run = new RunFixture(folder, metadata, List.of("a"))) {
      run.row("a", at(50, 1), 2).put();
      var open = new Interval(3, 2.5, Double.POSITIVE_INFINITY);
      run.store.put(new Threshold("a", panel(25), new Crossing.AlwaysBelow(0)));
      run.store.put(new Threshold("a", panel(50), new Crossing.At(new Interval(1, -0.5, 1.25))));
      run.store.put(new Threshold("a", panel(100), new Crossing.At(open)));
      run.store.put(new Threshold("a", panel(300), new Crossing.NeverReached(3.5)));
    }
    Reports.write(folder);
    assertThat(Files.readAllLines(folder.resolve("thresholds.csv")))
        .containsExactly(
            "pipeline,k,ebn0,ebn0_low,ebn0_high,outcome",
            "a,25,,,,always below",
            "a,50,1,-0.5,1.25,reached",
            "a,100,3,2.5,,reached",
            "a,300,,,,never reached");
    assertThat(Reports.summary(folder)).contains("never reached", "> 3.5", "[-0.500, 1.25]");
    assertThat(folder.resolve("ber-thresholds.svg")).exists();
  }

  @Test
  void comparisonsUseTheTrialsThatBothHave() throws IOException {
    try (var run = new RunFixture(folder, "a", "b", "c")) {
      run.row("a", at(10, 1), constant(200, 3)).put();
      run.row("b", at(10, 1), constant(100, 5)).put();
      run.row("c", at(10, 1), constant(200, 3)).put();
      run.row("c", at(10, 2), 1).put();
    }
    Reports.write(folder);
    assertThat(records("comparisons.csv"))
        .map(
            r ->
                Stream.of("first", "second", "trials", "difference", "verdict")
                    .map(r::getField)
                    .toList())
        .containsExactly(
            List.of("a", "b", "100", "-0.2", "first is better"),
            List.of("a", "c", "200", "0", "no clear difference"),
            List.of("b", "c", "100", "0.2", "second is better"));
  }

  @Test
  void namesThatLookLikeFormulasGetAnApostrophe() throws IOException {
    List<String> names =
        List.of("=1+1", "+a", "-a", "@a", " =a", "'a", "<script>", "50%_a", "a,\"b\"\nc", "#a");
    try (var run = new RunFixture(folder, names.toArray(String[]::new))) {
      names.forEach(name -> run.row(name, at(10, -1), 1).put());
    }
    Reports.write(folder);
    assertThat(records("results.csv"))
        .map(record -> record.getField("pipeline"))
        .containsExactly(
            "'=1+1", "'+a", "'-a", "'@a", "' =a", "''a", "<script>", "50%_a", "a,\"b\"\nc", "#a");
    assertThat(records("comparisons.csv").get(0).getFields())
        .startsWith("'=1+1", "'+a", "10", "-1");
  }
}
