package org.binsense.decoder.glauber;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws the bits of single steps a block ahead, which is sound since they do not depend on the
 * state. The processor can then fetch all of their columns at once.
 */
final class PrefetchingIndexSampler {
  private final AwgnChainState state;
  private final UniformRandomProvider random;
  private final int[] bits = new int[64];
  private int left;

  PrefetchingIndexSampler(AwgnChainState state, UniformRandomProvider random) {
    this.state = state;
    this.random = random;
  }

  int next() {
    if (left == 0) {
      refill();
    }
    return bits[--left];
  }

  private void refill() {
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (int) (random.nextDouble() * state.length());
    }
    state.prefetch(bits);
    left = bits.length;
  }
}
