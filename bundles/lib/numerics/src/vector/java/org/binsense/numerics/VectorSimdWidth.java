package org.binsense.numerics;

import jdk.incubator.vector.FloatVector;

/** Asks the Vector API for its preferred width. */
final class VectorSimdWidth implements SimdWidth {
  @Override
  public int bits() {
    return FloatVector.SPECIES_PREFERRED.vectorBitSize();
  }
}
