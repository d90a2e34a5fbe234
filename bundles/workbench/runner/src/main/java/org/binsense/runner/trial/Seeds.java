package org.binsense.runner.trial;

import java.util.random.RandomGenerator;

/** Random streams for work outside a run. Like a trial's, they are the same on every Java. */
public final class Seeds {
  private Seeds() {}

  public static RandomGenerator stream(long seed, String purpose) {
    return RandomStreams.outsideRun(seed, purpose);
  }
}
