package org.binsense.testkit;

/** How a check ended. */
public sealed interface Outcome {
  /** The plug-in keeps this part of the contract. */
  record Passed() implements Outcome {}

  /**
   * The plug-in breaks this part of the contract.
   *
   * @param reason what it did, and on which input
   */
  record Failed(String reason) implements Outcome {}

  /**
   * The check did not run, as when it is about an optional capability that the plug-in lacks.
   *
   * @param reason why not
   */
  record Skipped(String reason) implements Outcome {}
}
