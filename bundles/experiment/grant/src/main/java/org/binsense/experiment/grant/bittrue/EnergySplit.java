package org.binsense.experiment.grant.bittrue;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.binsense.api.UnsuitableException;
import org.binsense.experiment.grant.GrantFrameConfig;
import org.binsense.experiment.grant.NormalApproximation;
import org.binsense.numerics.Decibels;
import org.binsense.theory.BerBound;
import org.binsense.theory.ProblemSize;

/**
 * A user's energy, split between phases 1 and 3.
 *
 * @param ebn0 the total, in dB
 * @param preambleFraction the fraction of it that phase 1 takes
 */
record EnergySplit(GrantFrameConfig frame, double ebn0, double preambleFraction) {
  /** A good short code needs about 0.3 dB more than the normal approximation. */
  private static final double CODE_GAP = 1.07;

  /** The models say little about losses below this. */
  private static final double MIN_LOSS = 1e-5;

  private static final int STEPS = 60;
  private static final double STEP = 0.04;

  EnergySplit {
    if (!(preambleFraction > 0 && preambleFraction < 1)) {
      throw new UnsuitableException(
          "prefix-share",
          "a fraction of 1 leaves no energy for phase 3. Lower it, or let 0 choose");
    }
  }

  /**
   * Returns the split with the least predicted loss. It uses theory alone, so it is the same for
   * every pipeline. Of equally good ones it takes the nearest to an equal energy for each bit.
   */
  static EnergySplit best(GrantFrameConfig frame, double ebn0, int fingerprintBits) {
    record Rated(EnergySplit split, double loss) {}
    double equalRatio = (double) frame.prefixBits() / frame.payloadBits();
    return IntStream.rangeClosed(0, 2 * STEPS)
        .map(i -> i % 2 == 0 ? -i / 2 : (i + 1) / 2)
        .mapToDouble(step -> equalRatio * StrictMath.exp(step * STEP))
        .mapToObj(ratio -> new EnergySplit(frame, ebn0, ratio / (1 + ratio)))
        .map(split -> new Rated(split, split.predictedLoss(fingerprintBits)))
        .min(Comparator.comparingDouble(Rated::loss))
        .orElseThrow()
        .split();
  }

  private double predictedLoss(int fingerprintBits) {
    var size = new ProblemSize(frame.prefixUses(), frame.prefixes(), frame.users());
    double ber = Math.min(1, BerBound.STATE_EVOLUTION.ber(size, preambleEbn0()));
    // A list of k has as many misses as false alarms, and at worst misses everyone.
    double missed = ber / (2 - ber);
    double jammed = Math.scalb(missed, -fingerprintBits);
    double undecoded =
        new NormalApproximation(frame.payloadBits(), frame.slotUses()).error(slotSnr() / CODE_GAP);
    return Math.max(MIN_LOSS, 1 - (1 - missed) * (1 - jammed) * (1 - undecoded));
  }

  /** Returns phase 1's energy over 2σ²J, in dB. */
  double preambleEbn0() {
    return ebn0 + Decibels.of(preambleFraction * frame.messageBits() / frame.prefixBits());
  }

  /** Returns a symbol's mean energy in phase 3, over σ². */
  double slotSnr() {
    double energy = 2.0 * frame.messageBits() * Decibels.toRatio(ebn0);
    return (1 - preambleFraction) * energy / frame.slotUses();
  }
}
