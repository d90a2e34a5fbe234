package org.binsense.testkit;

/**
 * The result of a conformance test.
 *
 * @since 1.0
 */
public sealed interface Outcome {
  /**
   * The plug-in keeps this part of the contract.
   *
   * @since 1.0
   */
  record Passed() implements Outcome {}

  /**
   * The plug-in breaks this part of the contract.
   *
   * @param reason what it did, and on which input
   * @since 1.0
   */
  record Failed(String reason) implements Outcome {}

  /**
   * The check did not run, as when it is about an optional capability that the plug-in lacks.
   *
   * @param reason why not
   * @since 1.0
   */
  record Skipped(String reason) implements Outcome {}
}
