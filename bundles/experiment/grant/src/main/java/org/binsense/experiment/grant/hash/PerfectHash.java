package org.binsense.experiment.grant.hash;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;

/**
 * A minimal perfect hash by recursive splitting (RecSplit: Esposito, Müller Graf and Vigna, 2020,
 * arXiv:1910.06416). A node's seed is the first that splits its keys in the right proportion, and a
 * leaf's is the first that gives each key a slot of its own.
 *
 * <p>The bits are the number of keys, the fingerprints' width, the seeds in preorder, and then a
 * fingerprint for each slot.
 */
public final class PerfectHash {
  private PerfectHash() {}

  /** Returns the hash that gives k keys, at least one, the slots from 0 to k − 1. */
  public static BitString of(BitSet keys, int fingerprintBits) {
    int[] bySlot = keys.stream().toArray();
    var out = new BitString.Writer();
    out.gamma(bySlot.length);
    out.gamma(fingerprintBits + 1);
    arrange(bySlot, new HashTreeNode(0, bySlot.length), out);
    for (int key : bySlot) {
      out.fixed(fingerprint(key, fingerprintBits), fingerprintBits);
    }
    return out.finish();
  }

  /**
   * Returns a key's slot. A key that is not in the set gets some other key's, unless that slot's
   * fingerprint shows that it is not its own.
   */
  public static OptionalInt slot(BitString hash, int key) {
    BitString.Reader in = hash.from(0);
    int count = in.gamma();
    int fingerprintBits = in.gamma() - 1;
    var node = new HashTreeNode(0, count);
    int place = node.place(key, in.rice(node.seedWidth()));
    while (!node.isLeaf()) {
      if (place < node.left().size()) {
        node = node.left();
      } else {
        skip(node.left(), in);
        node = node.right();
      }
      place = node.place(key, in.rice(node.seedWidth()));
    }
    int slot = node.first() + place;
    long owner = hash.from(hash.length() - (count - slot) * fingerprintBits).fixed(fingerprintBits);
    return owner == fingerprint(key, fingerprintBits) ? OptionalInt.of(slot) : OptionalInt.empty();
  }

  private static void skip(HashTreeNode node, BitString.Reader in) {
    in.rice(node.seedWidth());
    if (!node.isLeaf()) {
      skip(node.left(), in);
      skip(node.right(), in);
    }
  }

  /** Writes a subtree's seeds, and puts its keys in the order of their slots. */
  private static void arrange(int[] bySlot, HashTreeNode node, BitString.Writer out) {
    int[] keys = Arrays.copyOfRange(bySlot, node.first(), node.first() + node.size());
    long seed = 0;
    while (!(node.isLeaf() ? separates(keys, node, seed) : splits(keys, node, seed))) {
      seed++;
    }
    out.rice(seed, node.seedWidth());
    if (node.isLeaf()) {
      for (int key : keys) {
        bySlot[node.first() + node.place(key, seed)] = key;
      }
      return;
    }
    int left = node.first();
    int right = node.right().first();
    for (int key : keys) {
      bySlot[node.place(key, seed) < node.left().size() ? left++ : right++] = key;
    }
    arrange(bySlot, node.left(), out);
    arrange(bySlot, node.right(), out);
  }

  private static boolean separates(int[] keys, HashTreeNode leaf, long seed) {
    int taken = 0;
    for (int key : keys) {
      int slot = 1 << leaf.place(key, seed);
      if ((taken & slot) != 0) {
        return false;
      }
      taken |= slot;
    }
    return true;
  }

  private static boolean splits(int[] keys, HashTreeNode node, long seed) {
    int wanted = node.left().size();
    return Arrays.stream(keys).filter(key -> node.place(key, seed) < wanted).count() == wanted;
  }

  private static long fingerprint(int key, int bits) {
    return HashTreeNode.mix(key) & ((1L << bits) - 1);
  }
}
