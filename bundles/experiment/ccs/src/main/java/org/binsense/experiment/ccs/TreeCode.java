package org.binsense.experiment.ccs;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The outer code. A fragment has data bits above its parity bits. Each parity bit is a random
 * linear function of the data bits of all earlier sections. A codeword has a fragment for each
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

  /** Returns the codeword of a message drawn uniformly from all 2^B. */
  List<Integer> draw(RandomGenerator random) {
    int[] data = new int[profile.sections()];
    for (int section = 0; section < data.length; section++) {
      data[section] = bits(profile.dataBits(section), random);
    }
    return encode(data);
  }

  /** Returns the codeword of a message, given as the data bits of each section. */
  List<Integer> encode(int[] data) {
    int[] parity = new int[data.length];
    List<Integer> codeword = new ArrayList<>();
    for (int section = 0; section < data.length; section++) {
      int fragment = (data[section] << profile.parityBits(section)) | parity[section];
      codeword.add(fragment);
      addFlips(section, fragment, parity);
    }
    return List.copyOf(codeword);
  }

  /** Returns the parity bits that a fragment holds. */
  int parityOf(int section, int fragment) {
    return fragment & ((1 << profile.parityBits(section)) - 1);
  }

  /** Returns what a fragment adds to the parity bits of each section. */
  int[] flipsOf(int section, int fragment) {
    int[] parity = new int[profile.sections()];
    addFlips(section, fragment, parity);
    return parity;
  }

  private void addFlips(int section, int fragment, int[] parity) {
    for (int data = fragment >>> profile.parityBits(section); data != 0; data &= data - 1) {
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
