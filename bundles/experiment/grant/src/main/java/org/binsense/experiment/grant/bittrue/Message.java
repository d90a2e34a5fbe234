package org.binsense.experiment.grant.bittrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.binsense.api.experiment.Trial;
import org.binsense.experiment.grant.GrantFrameConfig;
import org.binsense.experiment.grant.PreamblePhase;

/** A message's first J bits, and the rest. */
record Message(int prefix, BitSet payload) {
  /** Draws each user's message, independently and evenly. */
  static List<Message> draw(GrantFrameConfig frame, Trial trial) {
    RandomGenerator random = trial.random("payload");
    return Arrays.stream(PreamblePhase.drawPrefixes(frame, trial.random("signal")))
        .mapToObj(prefix -> new Message(prefix, bits(frame.payloadBits(), random)))
        .toList();
  }

  private static BitSet bits(int count, RandomGenerator random) {
    long[] words = new long[(count - 1) / Long.SIZE + 1];
    Arrays.setAll(words, unused -> random.nextLong());
    return BitSet.valueOf(words).get(0, count);
  }
}
