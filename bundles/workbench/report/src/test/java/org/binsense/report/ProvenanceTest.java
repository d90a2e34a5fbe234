package org.binsense.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.report.RunFixture.at;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProvenanceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gallager | bch  | drawn anew after 1 trial
          gallager | file | drawn anew after 1 trial, unless a file holds the matrix itself, which is then the same in every trial
          file     | file | drawn anew after 1 trial, unless a file holds the matrix itself, which is then the same in every trial
          """)
  void saysWhetherTheMatrixChanges(String one, String other, String fact, @TempDir Path folder) {
    try (var run = new RunFixture(folder, "a", "b")) {
      run.row("a", at(100, 0), 1, 2).matrix(one).put();
      run.row("b", at(100, 0), 1, 2).matrix(other).put();
    }
    Reports.write(folder);
    assertThat(folder.resolve("report.html")).content().contains(">" + fact + "<");
  }
}
