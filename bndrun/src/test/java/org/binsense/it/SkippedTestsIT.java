package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guard with which {@code .ci/run} refuses skipped tests. */
@Tag("slow")
class SkippedTestsIT {
  @TempDir Path folder;

  @Test
  void aTestThatLackedAProgramIsNamed() throws Exception {
    Outcome outcome =
        guard(
            """
            <testcase classname="A" name="passes"/>
            <testcase classname="A" name="readsSamples">
              <skipped message="Environment variable [BINSENSE_SAMPLES] does not exist"/>
            </testcase>
            <testcase classname="A" name="draws">
              <skipped><![CDATA[Assumption failed: Chromium is not on the PATH
                at A.draws(A.java:1)]]></skipped>
            </testcase>
            """);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err())
        .isEqualTo("A.draws was skipped: Assumption failed: Chromium is not on the PATH\n");
  }

  @Test
  void aBuildWithoutReportsIsRefused() throws Exception {
    assertThat(guard().status()).isEqualTo(1);
    guard("<testcase classname=\"A\" name=\"passes\"/>").succeeded();
  }

  private Outcome guard(String testCases) throws Exception {
    Path reports = Files.createDirectories(folder.resolve("a/target/surefire-reports"));
    Files.writeString(reports.resolve("TEST-A.xml"), "<testsuite>" + testCases + "</testsuite>");
    return guard();
  }

  private Outcome guard() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String source = Build.CHECKOUT.resolve(".ci/SkippedTests.java").toString();
    return Child.run(folder, Map.of(), List.of(java, "-XX:TieredStopAtLevel=1", source, "."));
  }
}
