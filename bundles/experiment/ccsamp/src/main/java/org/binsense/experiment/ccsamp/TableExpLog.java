package org.binsense.experiment.ccsamp;

/**
 * Exp and log to within 0.5%, by table lookup. An outer iteration takes a million of each, and no
 * decision needs more digits.
 */
final class TableExpLog {
  /** Log-odds are cut off at plus or minus this, so that a decoder's certainty stays a number. */
  static final int RANGE = 40;

  private static final int STEPS_PER_UNIT = 128;
  private static final float[] POWERS = new float[2 * RANGE * STEPS_PER_UNIT + 1];

  /** By a float's exponent and the first seven bits of its mantissa. */
  private static final float[] LOGARITHMS = new float[1 << 15];

  static {
    for (int i = 0; i < POWERS.length; i++) {
      POWERS[i] = (float) StrictMath.exp((double) i / STEPS_PER_UNIT - RANGE);
    }
    for (int i = 0; i < LOGARITHMS.length; i++) {
      double exact = StrictMath.log(Float.intBitsToFloat(i << 16 | 1 << 15));
      // Infinity's neighbours are NaN.
      LOGARITHMS[i] = (float) (exact < RANGE ? Math.max(-RANGE, exact) : RANGE);
    }
  }

  private TableExpLog() {}

  static float exp(double x) {
    int index = (int) ((x + RANGE) * STEPS_PER_UNIT + 0.5);
    return POWERS[Math.max(0, Math.min(POWERS.length - 1, index))];
  }

  /** Returns the logarithm of a number that is not negative. */
  static float log(float x) {
    return LOGARITHMS[Float.floatToRawIntBits(x) >>> 16 & LOGARITHMS.length - 1];
  }
}
