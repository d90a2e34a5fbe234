package org.binsense.decoder.glauber;

/** How a run of the chain becomes an estimate. */
enum Decision {
  /** The last state, as Algorithm 1 returns it. */
  SAMPLE,
  /** Each bit's likelier value, given the other bits of the last state. */
  CONDITIONAL,
  /** Each bit's likelier value by the mean of such conditional probabilities along the run. */
  AVERAGE
}
