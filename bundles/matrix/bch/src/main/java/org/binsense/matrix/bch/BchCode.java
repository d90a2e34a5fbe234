package org.binsense.matrix.bch;

/**
 * The narrow-sense BCH code of length 2^m − 1 that is next in size after the punctured first-order
 * Reed–Muller code, less its all-ones generator.
 *
 * <p>With α primitive in GF(2^m) and d = 2^⌊m/2⌋ + 1, a word is t ↦ f(α^t) + g(α^dt), for linear
 * maps f and g to GF(2). For odd m these are Gold's sequences (1967, doi:10.1109/TIT.1967.1054048),
 * and for even m Kasami's small set.
 *
 * @param degree m
 */
record BchCode(int degree) {
  static final int MIN_DEGREE = 3;
  static final int MAX_DEGREE = 16;

  /** A primitive polynomial of each degree, with the coefficient of x^i in bit i. */
  private static final int[] PRIMITIVE = {
    0xB, 0x13, 0x25, 0x43, 0x89, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B, 0x4443, 0x8003, 0x1100B
  };

  /** Returns the code whose length is nearest to this one. */
  static BchCode nearest(int length) {
    int degree = MIN_DEGREE;
    while (degree < MAX_DEGREE && length >= 3 << (degree - 1)) {
      degree++;
    }
    return new BchCode(degree);
  }

  int length() {
    return (1 << degree) - 1;
  }

  /** Returns the dimension without the all-ones word. For even m, α^d lies in GF(2^(m/2)). */
  int messageBits() {
    return degree + (degree % 2 == 1 ? degree : degree / 2);
  }

  /**
   * Returns the generator matrix by columns: bit t of the word for message j is the parity of j AND
   * entry t. Its rows are shifts of one sequence f(α^t), then shifts of one sequence g(α^dt).
   */
  int[] generatorColumns() {
    int[] sequence = maximalSequence();
    long decimation = (1L << (degree / 2)) + 1;
    int[] columns = new int[length()];
    for (int t = 0; t < columns.length; t++) {
      for (int bit = 0; bit < messageBits(); bit++) {
        long exponent = bit < degree ? t + bit : decimation * (t + bit - degree);
        columns[t] |= sequence[(int) (exponent % length())] << bit;
      }
    }
    return columns;
  }

  /** Returns the constant coefficient of each power of α. */
  private int[] maximalSequence() {
    int[] sequence = new int[length()];
    int power = 1;
    for (int t = 0; t < sequence.length; t++) {
      sequence[t] = power & 1;
      power <<= 1;
      if (power > length()) {
        power ^= PRIMITIVE[degree - MIN_DEGREE];
      }
    }
    return sequence;
  }
}
