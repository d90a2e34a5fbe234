package org.binsense.experiment.ccs;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The outer code. A piece has bits of the message above its parity bits, and each parity bit is a
 * random linear function of the message's bits in all earlier sections. A word is a piece for each
 * section, and stands for its message.
 */
final class TreeCode {
  private final ParityProfile profile;

  /** By section and data bit: the parity bits that it flips in each section. */
  private final int[][][] flips;

  TreeCode(ParityProfile profile, RandomGenerator random) {
    this.profile = profile;
    int sections = profile.sections();
    flips = new int[sections][][];
    for (int section = 0; section < sections; section++) {
      flips[section] = new int[profile.dataBits(section)][sections];
      for (int[] ofBit : flips[section]) {
        for (int later = section + 1; later < sections; later++) {
          ofBit[later] = bits(profile.parityBits(later), random);
        }
      }
    }
  }

  ParityProfile profile() {
    return profile;
  }

  /** Returns the word of a message drawn evenly from all 2^B. */
  List<Integer> draw(RandomGenerator random) {
    int[] data = new int[profile.sections()];
    for (int section = 0; section < data.length; section++) {
      data[section] = bits(profile.dataBits(section), random);
    }
    return encode(data);
  }

  /** Returns the word of a message, given as each section's share of its bits. */
  List<Integer> encode(int[] data) {
    int[] parity = new int[data.length];
    List<Integer> word = new ArrayList<>();
    for (int section = 0; section < data.length; section++) {
      int piece = (data[section] << profile.parityBits(section)) | parity[section];
      word.add(piece);
      addFlips(section, piece, parity);
    }
    return List.copyOf(word);
  }

  /** Returns the parity bits that a piece holds. */
  int parityOf(int section, int piece) {
    return piece & ((1 << profile.parityBits(section)) - 1);
  }

  /** Returns what a piece adds to the parity bits of each section. */
  int[] flipsOf(int section, int piece) {
    int[] parity = new int[profile.sections()];
    addFlips(section, piece, parity);
    return parity;
  }

  private void addFlips(int section, int piece, int[] parity) {
    for (int data = piece >>> profile.parityBits(section); data != 0; data &= data - 1) {
      int[] ofBit = flips[section][Integer.numberOfTrailingZeros(data)];
      for (int later = section + 1; later < parity.length; later++) {
        parity[later] ^= ofBit[later];
      }
    }
  }

  private static int bits(int count, RandomGenerator random) {
    return (int) random.nextLong() & ((1 << count) - 1);
  }
}
