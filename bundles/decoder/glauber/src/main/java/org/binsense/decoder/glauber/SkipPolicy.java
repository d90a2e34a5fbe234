package org.binsense.decoder.glauber;

import org.binsense.api.decoder.Prior;

/** Makes the choices of one run that change its speed. None of them changes its distribution. */
interface SkipPolicy {
  /** Makes a policy for each run. */
  interface Factory {
    SkipPolicy create(MatrixColumns columns, Prior prior);
  }

  /**
   * What a span of steps took.
   *
   * @param visits steps that were drawn and not skipped
   * @param products products of a column with the residual
   * @param propagations flips that were propagated to the other bits
   * @param rebuilds products with the whole matrix that took the place of many propagations
   */
  record Work(long visits, long products, long flips, long propagations, long rebuilds) {}

  /** Returns ε, strictly between 0 and 1: only a candidate may be likelier to flip. */
  double epsilon();

  /** Returns the number of steps in a span, at least 1. */
  long span();

  /** Chooses between skipping and single steps, given the work of the span before, if any. */
  boolean skipsNextSpan(Work work);

  /**
   * Tells whether to propagate the pending flips and prune the candidates.
   *
   * @param visits visits since that was last done
   * @param exactTests those of them that a bound could not decide
   */
  boolean shouldFlush(long visits, long exactTests, int pending, int candidates);
}
