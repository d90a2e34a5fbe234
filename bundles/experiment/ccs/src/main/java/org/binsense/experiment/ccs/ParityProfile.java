package org.binsense.experiment.ccs;

import java.util.List;

/**
 * How each section's bits are split between the message and parity.
 *
 * @param sectionBits J, the bits of a fragment
 * @param parity how many of them are parity bits, for each section
 */
record ParityProfile(int sectionBits, List<Integer> parity) {
  static final int MAX_SECTION_BITS = 20;

  ParityProfile {
    parity = List.copyOf(parity);
  }

  int sections() {
    return parity.size();
  }

  /** Returns 2^J, the number of different fragments. */
  int fragments() {
    return 1 << sectionBits;
  }

  int parityBits(int section) {
    return parity.get(section);
  }

  int dataBits(int section) {
    return sectionBits - parity.get(section);
  }

  int messageBits() {
    return sections() * sectionBits - parity.stream().mapToInt(bits -> bits).sum();
  }
}
