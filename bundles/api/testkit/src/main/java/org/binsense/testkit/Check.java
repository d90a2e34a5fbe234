package org.binsense.testkit;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * A conformance test: one part of the contract, bound to one plug-in.
 *
 * @since 1.0
 */
public final class Check {
  private final String name;
  private final Supplier<Outcome> body;

  Check(String name, Supplier<Outcome> body) {
    this.name = name;
    this.body = body;
  }

  /** Returns what a good plug-in does, in a few words, such as "leaves its input unchanged". */
  public String name() {
    return name;
  }

  /**
   * Runs the check. Whatever the plug-in throws becomes a failure, and so does passing the time
   * limit that {@link Contracts} describes.
   *
   * @throws CancellationException if this thread is interrupted
   */
  public Outcome run() {
    return body.get();
  }

  @Override
  public String toString() {
    return name;
  }
}
