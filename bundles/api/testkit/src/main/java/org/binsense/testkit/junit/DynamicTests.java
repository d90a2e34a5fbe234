package org.binsense.testkit.junit;

import java.util.List;
import org.binsense.testkit.Check;
import org.binsense.testkit.Outcome;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/** Presents checks to JUnit. */
final class DynamicTests {
  private DynamicTests() {}

  static List<DynamicTest> of(List<Check> checks) {
    return checks.stream()
        .map(check -> DynamicTest.dynamicTest(check.name(), () -> run(check)))
        .toList();
  }

  private static void run(Check check) {
    Outcome outcome = check.run();
    if (outcome instanceof Outcome.Failed failed) {
      // Surefire's summary leaves out a dynamic test's name.
      Assertions.fail("'" + check.name() + "' failed: " + failed.reason());
    } else if (outcome instanceof Outcome.Skipped skipped) {
      Assumptions.abort(skipped.reason());
    }
  }
}
