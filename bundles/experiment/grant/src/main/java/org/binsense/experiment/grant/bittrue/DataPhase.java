package org.binsense.experiment.grant.bittrue;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.binsense.api.code.Code;
import org.binsense.experiment.grant.GrantFrameConfig;
import org.binsense.experiment.grant.hash.BitString;
import org.binsense.experiment.grant.hash.PerfectHash;
import org.binsense.numerics.Awgn;

/** One frame's phase 3. What is sent in one slot adds up. */
final class DataPhase {
  /** A message's first J bits, and the rest. */
  record Message(int prefix, BitSet payload) {}

  private final Code code;
  private final double[][] samples;
  private final int[] senders;

  /** Starts with the noise alone, on the scale on which symbols have mean energy 1. */
  DataPhase(GrantFrameConfig frame, Code code, double snr, RandomGenerator noise) {
    this.code = code;
    samples = new double[frame.users()][frame.slotUses()];
    senders = new int[frame.users()];
    for (double[] slot : samples) {
      Awgn.addByBoxMuller(slot, 1 / Math.sqrt(snr), noise);
    }
  }

  void send(int slot, BitSet payload) {
    double[] codeword = code.encode(payload);
    for (int use = 0; use < codeword.length; use++) {
      samples[slot][use] += codeword[use];
    }
    senders[slot]++;
  }

  /** Tells whether a slot has more than one sender, which the receiver cannot know. */
  boolean hasCollision(int slot) {
    return senders[slot] > 1;
  }

  /** Returns the receiver's messages: each detected prefix with what its slot decodes to. */
  Set<Message> receive(BitSet detected, BitString broadcast) {
    Set<Message> messages = new HashSet<>();
    for (int prefix : detected.stream().toArray()) {
      double[] slot = samples[PerfectHash.slot(broadcast, prefix).orElseThrow()];
      code.decode(slot).ifPresent(payload -> messages.add(new Message(prefix, payload)));
    }
    return messages;
  }
}
