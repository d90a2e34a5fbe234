package org.binsense.experiment.grant.bittrue;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.binsense.experiment.grant.hash.BitString;
import org.binsense.experiment.grant.hash.PerfectHash;

/**
 * Phase 2: a broadcast that each user gets either whole or not at all.
 *
 * @param loss the chance that a user does not get it
 */
record Feedback(int fingerprintBits, double loss) {
  BitString announce(BitSet list) {
    return PerfectHash.of(list, fingerprintBits);
  }

  /** Returns the slot in which a user sends, if it does. It knows the bits and its own prefix. */
  OptionalInt hear(BitString broadcast, int prefix, RandomGenerator fate) {
    return fate.nextDouble() < loss ? OptionalInt.empty() : PerfectHash.slot(broadcast, prefix);
  }
}
