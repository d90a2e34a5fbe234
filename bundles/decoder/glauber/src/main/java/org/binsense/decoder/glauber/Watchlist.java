package org.binsense.decoder.glauber;

/** A set of bits that can be changed, and drawn from, in constant time. */
final class Watchlist {
  private final int[] members;

  /** One more than each bit's place among the members, or 0. */
  private final int[] places;

  private int size;

  Watchlist(int length) {
    members = new int[length];
    places = new int[length];
  }

  int size() {
    return size;
  }

  int get(int place) {
    return members[place];
  }

  boolean contains(int bit) {
    return places[bit] != 0;
  }

  void add(int bit) {
    if (!contains(bit)) {
      members[size++] = bit;
      places[bit] = size;
    }
  }

  void addAllAbove(double[] values, double level) {
    for (int bit = 0; bit < values.length; bit++) {
      if (values[bit] > level) {
        add(bit);
      }
    }
  }

  /** Removes a member, and moves the last one to its place. */
  void remove(int bit) {
    int last = members[--size];
    members[places[bit] - 1] = last;
    places[last] = places[bit];
    places[bit] = 0;
  }

  void clear() {
    while (size > 0) {
      places[members[--size]] = 0;
    }
  }
}
