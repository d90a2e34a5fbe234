package org.binsense.code.polar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.binsense.api.code.Code;

/** A multilevel polar code with an outer CRC, for CRC-aided list decoding. */
final class PolarCode implements Code {
  /** A short list may end the search if a wrong path of it passes the CRC once in 2⁸ at most. */
  private static final int SAFETY_BITS = 8;

  private final MultilevelCodeDesign design;
  private final int bits;
  private final Crc crc;
  private final int[] listSizes;
  private final double spacing;

  PolarCode(MultilevelCodeDesign design, int bits, Crc crc, int list) {
    this.design = design;
    this.bits = bits;
    this.crc = crc;
    // Most words need no list, so short lists go first (Li, Shen and Tse, 2012).
    IntStream shorter =
        IntStream.of(1, 4, 16)
            .filter(size -> size < list && size << SAFETY_BITS <= 1 << crc.width());
    listSizes = IntStream.concat(shorter, IntStream.of(list)).toArray();
    spacing = design.pam().levels() == 1 ? 2 : 1 / Math.sqrt(labelEnergy());
  }

  /**
   * Returns the labels' exact mean square about their centre. A label's bits are linear in the
   * message, so two of them are either uncorrelated or, as in a tiny code, always equal.
   */
  private double labelEnergy() {
    int levels = design.pam().levels();
    int[][] unlike = new int[levels][design.uses()];
    for (int bit = 0; bit < bits; bit++) {
      var unit = new BitSet();
      unit.set(bit);
      int[] labels = labels(unit);
      for (int level = 0; level < levels; level++) {
        for (int use = 0; use < labels.length; use++) {
          unlike[level][use] |= labels[use] ^ -((labels[use] >> level) & 1);
        }
      }
    }
    double sum = 0;
    for (int level = 0; level < levels; level++) {
      for (int others : unlike[level]) {
        sum += (~others & (design.pam().points() - 1)) << level;
      }
    }
    return sum / (4.0 * design.uses());
  }

  @Override
  public double[] encode(BitSet message) {
    double centre = design.pam().centre();
    return Arrays.stream(labels(message))
        .mapToDouble(label -> (label - centre) * spacing)
        .toArray();
  }

  private int[] labels(BitSet message) {
    BitSet word = crc.append(message, bits);
    int[] labels = new int[design.uses()];
    int next = 0;
    for (int level = 0; level < design.levels().size(); level++) {
      MultilevelCodeDesign.Level code = design.levels().get(level);
      int[] codeword = new int[code.match.length()];
      for (int input : code.data) {
        codeword[input] = word.get(next++) ? 1 : 0;
      }
      transform(codeword);
      for (int use = 0; use < labels.length; use++) {
        labels[use] |= codeword[code.match.bit(use)] << level;
      }
    }
    return labels;
  }

  /** Multiplies by the Kronecker power of Arıkan's kernel. */
  private static void transform(int[] bits) {
    for (int half = 1; half < bits.length; half *= 2) {
      for (int block = 0; block < bits.length; block += 2 * half) {
        for (int i = block; i < block + half; i++) {
          bits[i] ^= bits[i + half];
        }
      }
    }
  }

  @Override
  public Optional<BitSet> decode(double[] received) {
    for (int size : listSizes) {
      Stream<BitSet> words = new ListDecoder(design, size).decode(received, spacing);
      Optional<BitSet> found = words.filter(word -> crc.holds(word, bits)).findFirst();
      if (found.isPresent()) {
        return Optional.of(found.get().get(0, bits));
      }
    }
    return Optional.empty();
  }
}
