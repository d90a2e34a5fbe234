package org.binsense.numerics;

/** The width of this processor's vectors. */
interface SimdWidth {
  int bits();
}
