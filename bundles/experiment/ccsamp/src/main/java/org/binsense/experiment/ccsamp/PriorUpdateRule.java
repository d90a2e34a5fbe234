package org.binsense.experiment.ccsamp;

/** What the outer code tells the pipeline between turns. */
enum PriorUpdateRule {
  EXTRINSIC,
  /** The loop as Romanov and Ordentlich describe it, kept to show why it falls short. */
  POSTERIOR,
  NONE
}
