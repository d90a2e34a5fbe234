package org.binsense.matrix.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * An affine subspace of the Walsh functions, whose indices are vectors over GF(2).
 *
 * <p>The 2^b functions of a coset span the same space as 2^b rows with disjoint supports: column j
 * lies in the row given by its parities with the basis, signed by its parity with the offset.
 */
@SuppressWarnings("ArrayRecordComponent") // Cosets are never compared.
record Coset(int offset, int[] basis) {
  /** Returns all 2^dimension functions. */
  static Coset whole(int dimension) {
    return new Coset(0, IntStream.range(0, dimension).map(axis -> 1 << axis).toArray());
  }

  /** Draws disjoint cosets inside this one, which must have room for them, by halving it. */
  List<Coset> drawDisjoint(int count, int dimension, RandomGenerator random) {
    int[] mixed = mixedBasis(random);
    if (count == 1) {
      int shifted = offset;
      for (int vector : mixed) {
        shifted ^= random.nextBoolean() ? vector : 0;
      }
      return List.of(new Coset(shifted, Arrays.copyOf(mixed, dimension)));
    }
    int[] half = Arrays.copyOfRange(mixed, 1, mixed.length);
    List<Coset> drawn = new ArrayList<>();
    drawn.addAll(new Coset(offset, half).drawDisjoint(count / 2, dimension, random));
    drawn.addAll(
        new Coset(offset ^ mixed[0], half).drawDisjoint(count - count / 2, dimension, random));
    return drawn;
  }

  /** Returns which of this coset's rows holds the column. */
  int row(int column) {
    int row = 0;
    for (int vector : basis) {
      row = row << 1 | parity(vector & column);
    }
    return row;
  }

  /** Returns the column's entry there, 1 or −1. */
  int sign(int column) {
    return 1 - 2 * parity(offset & column);
  }

  /** Adding one vector to another keeps the span, and enough such steps give a random basis. */
  private int[] mixedBasis(RandomGenerator random) {
    int[] mixed = basis.clone();
    for (int pass = 0; pass < 3; pass++) {
      for (int target = 0; target < mixed.length; target++) {
        for (int source = 0; source < mixed.length; source++) {
          mixed[target] ^= source != target && random.nextBoolean() ? mixed[source] : 0;
        }
      }
    }
    return mixed;
  }

  private static int parity(int bits) {
    return Integer.bitCount(bits) & 1;
  }
}
