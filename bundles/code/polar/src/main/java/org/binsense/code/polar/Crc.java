package org.binsense.code.polar;

import java.util.BitSet;

/**
 * A cyclic redundancy check.
 *
 * @param polynomial the generator, with its leading term
 */
record Crc(int width, int polynomial) {
  /** Takes the greatest primitive polynomial: its many terms spread each bit over the check. */
  static Crc of(int width) {
    int polynomial = (2 << width) - 1;
    while (width > 0 && !new Crc(width, polynomial).isPrimitive()) {
      polynomial -= 2;
    }
    return new Crc(width, polynomial);
  }

  private boolean isPrimitive() {
    int order = 1;
    for (int power = shift(1, false); power != 1; power = shift(power, false)) {
      order++;
    }
    return order == (1 << width) - 1;
  }

  /** Returns a message of this length followed by its check. */
  BitSet append(BitSet message, int length) {
    var word = (BitSet) message.clone();
    int check = remainder(word, length + width);
    for (int bit = 0; bit < width; bit++) {
      word.set(length + bit, ((check >> (width - 1 - bit)) & 1) == 1);
    }
    return word;
  }

  /** Tells whether a message of this length is followed by its check. */
  boolean holds(BitSet word, int length) {
    return remainder(word, length + width) == 0;
  }

  private int remainder(BitSet word, int length) {
    int remainder = 0;
    for (int bit = 0; bit < length; bit++) {
      remainder = shift(remainder, word.get(bit));
    }
    return remainder;
  }

  private int shift(int remainder, boolean bit) {
    int shifted = (remainder << 1) | (bit ? 1 : 0);
    return shifted >> width == 0 ? shifted : shifted ^ polynomial;
  }
}
