package org.binsense.runner.engine;

import java.util.random.RandomGenerator;
import org.binsense.runner.trial.Streams;

/** Random streams for work outside a run. Like a trial's, they are the same on every Java. */
public final class Seeds {
  private Seeds() {}

  public static RandomGenerator stream(long seed, String purpose) {
    return Streams.outsideRun(seed, purpose);
  }
}
