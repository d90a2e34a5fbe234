package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;

/** How a command ended, and what it printed. */
record Outcome(int status, String out, String err) {
  /** Fails, showing all that was printed, unless the status is 0. */
  Outcome succeeded() {
    assertThat(status).as("the status after%n%s%n%s", out, err).isZero();
    return this;
  }
}
