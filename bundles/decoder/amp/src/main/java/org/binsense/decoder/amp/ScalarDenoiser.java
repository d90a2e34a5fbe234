package org.binsense.decoder.amp;

import static org.binsense.numerics.FastExpLog.C1;
import static org.binsense.numerics.FastExpLog.C2;
import static org.binsense.numerics.FastExpLog.C3;
import static org.binsense.numerics.FastExpLog.C4;
import static org.binsense.numerics.FastExpLog.C5;

import org.binsense.numerics.FastExpLog;

/** The denoiser a bit at a time, with an exponential of its own that vectors can match. */
final class ScalarDenoiser implements Denoiser {
  /** Above these log-odds a mean rounds to 1. */
  static final float MAX_LOG_ODDS = 20;

  static final float MINUS_LOG2_E = -FastExpLog.LOG2_E;

  /** Adding this rounds to a whole number, whose low bits are then the exponent field of 2^it. */
  static final float ROUNDER = FastExpLog.ROUNDER + 127;

  @Override
  public double denoise(Bits bits, float snr, float[] scores, float[] iterate, float[] means) {
    return finish(0, new float[BroadcastArray.PERIOD], bits, snr, scores, iterate, means);
  }

  /**
   * Updates the bits from {@code first} on. Bit j adds to {@code sums[j % PERIOD]}, so the total
   * does not depend on the width of the vectors that did the bits before.
   */
  static double finish(
      int first,
      float[] sums,
      Bits bits,
      float snr,
      float[] scores,
      float[] iterate,
      float[] means) {
    for (int j = first; j < scores.length; j++) {
      float energy = bits.energies().get(j);
      float logOdds = energy * snr * (iterate[j] - 0.5f) + scores[j] + bits.priorLogOdds().get(j);
      scores[j] = logOdds;
      if (logOdds < bits.cutoff()) {
        means[j] = 0;
      } else {
        float mean = logistic(logOdds > MAX_LOG_ODDS ? MAX_LOG_ODDS : logOdds);
        means[j] = mean;
        sums[j % BroadcastArray.PERIOD] += (1 - mean) * mean * energy;
      }
    }
    double total = 0;
    for (float sum : sums) {
      total += sum;
    }
    return total;
  }

  private static float logistic(float logOdds) {
    float exponent = logOdds * MINUS_LOG2_E;
    float rounded = exponent + ROUNDER;
    float f = exponent - (rounded - ROUNDER);
    float power = ((((f * C5 + C4) * f + C3) * f + C2) * f + C1) * f + 1;
    return 1 / (power * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << 23) + 1);
  }
}
