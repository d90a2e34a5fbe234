package org.binsense.matrix.gaussian;

/** Box–Muller with Taylor series for the logarithm, sine and cosine, which vectors can match. */
final class ScalarBoxMuller implements BoxMuller {
  /** The bits of the float √½. */
  static final int SQRT_HALF_BITS = 0x3f3504f3;

  static final float MINUS_LN_4 = -1.3862944f;

  /** Takes an int to half of an angle, from −π/2 to π/2. */
  static final float HALF_ANGLE = (float) (Math.PI * 0x1p-32);

  @Override
  public void fill(int[] bits, float deviation, float[] into) {
    fillFrom(0, bits, deviation, into);
  }

  static void fillFrom(int first, int[] bits, float deviation, float[] into) {
    int half = into.length / 2;
    for (int i = first; i < half; i++) {
      float radius = radius(bits[i]) * deviation;
      float angle = bits[half + i] * HALF_ANGLE;
      float q = angle * angle;
      float sine =
          (((((q * (-1f / 39916800) + 1f / 362880) * q - 1f / 5040) * q + 1f / 120) * q - 1f / 6)
                      * q
                  + 1)
              * angle;
      float cosine =
          (((((q * (1f / 479001600) - 1f / 3628800) * q + 1f / 40320) * q - 1f / 720) * q + 1f / 24)
                          * q
                      - 0.5f)
                  * q
              + 1;
      into[i] = (cosine * cosine - sine * sine) * radius;
      into[half + i] = (sine + sine) * cosine * radius;
    }
  }

  /** Returns √(−2 ln u) for u = m·2^e in (0, 1], with m near 1 and ln m = 2 artanh s. */
  private static float radius(int word) {
    int u = Float.floatToRawIntBits(((word >>> 1) | 1) * 0x1p-31f);
    int e = (u - SQRT_HALF_BITS) >> 23;
    float m = Float.intBitsToFloat(u - (e << 23));
    float s = (m - 1) / (m + 1);
    float q = s * s;
    float series = (((q * (4f / 7) + 4f / 5) * q + 4f / 3) * q + 4) * s;
    return (float) Math.sqrt(e * MINUS_LN_4 - series);
  }
}
