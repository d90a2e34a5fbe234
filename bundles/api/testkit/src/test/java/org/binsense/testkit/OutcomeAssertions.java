package org.binsense.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** Assertions on the outcomes of a list of checks. */
final class OutcomeAssertions {
  private OutcomeAssertions() {}

  /** A plug-in with one fault, the check that must catch it, and words of the reason. */
  record Fault<F>(String check, String reason, F plugIn) {
    void assertCaught(List<Check> checks) {
      assertThat(named(check, checks).run())
          .isInstanceOfSatisfying(
              Outcome.Failed.class, failed -> assertThat(failed.reason()).contains(reason));
    }

    @Override
    public String toString() {
      return check + ": " + reason;
    }
  }

  static Check named(String name, List<Check> checks) {
    return checks.stream().filter(check -> check.name().equals(name)).findFirst().orElseThrow();
  }

  static List<Outcome> outcomes(List<Check> checks) {
    return checks.stream().map(Check::run).toList();
  }

  static void assertEachHasAFault(List<Check> checks, List<? extends Fault<?>> faults) {
    assertThat(faults.stream().map(fault -> fault.check()).distinct())
        .containsExactlyInAnyOrderElementsOf(checks.stream().map(Check::name).toList());
  }

  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
