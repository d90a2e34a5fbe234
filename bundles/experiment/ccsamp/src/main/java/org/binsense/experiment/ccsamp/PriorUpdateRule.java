package org.binsense.experiment.ccsamp;

/** What the outer code feeds back to the inner decoder as the next prior. */
enum PriorUpdateRule {
  EXTRINSIC,
  /** The loop as Romanov and Ordentlich describe it, kept to show why it falls short. */
  POSTERIOR,
  NONE
}
