package org.binsense.code.polar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.binsense.api.Parameters;
import org.binsense.api.code.Code;

/** What the tests of the code share. */
final class TestCodes {
  private static final Polar POLAR = new Polar();

  private TestCodes() {}

  static Code code(int bits, int uses, int list, int crc) {
    return POLAR.design(bits, uses, 1, Parameters.defaults().with("list", list).with("crc", crc));
  }

  static BitSet message(int bits, Random random) {
    var message = new BitSet();
    for (int bit = 0; bit < bits; bit++) {
      message.set(bit, random.nextBoolean());
    }
    return message;
  }

  static double[] noisy(double[] codeword, double snr, Random random) {
    return Arrays.stream(codeword).map(x -> x + random.nextGaussian() / Math.sqrt(snr)).toArray();
  }
}
