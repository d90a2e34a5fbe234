package org.binsense.experiment.ccsamp;

/** Which fragments a stitched message may have. */
enum Stitching {
  /** Long lists for the data sections, and any parity fragment, weighted by its probability. */
  SOFT,
  /** Only the k + 10 likeliest fragments of every section, as in a tree decoder. */
  HARD;

  int listSize(int users) {
    return this == SOFT ? 4 * users + 128 : users + 10;
  }
}
