package org.binsense.decoder.glauber;

import org.binsense.api.decoder.Prior;

/** Makes the choices of one run that change its speed. None of them changes its law. */
interface Pacer {
  /** Makes a pacer for each run. */
  interface Factory {
    Pacer create(Columns columns, Prior prior);
  }

  /**
   * What a span of steps took.
   *
   * @param candidates visits to a bit
   * @param products products of a column with the residual
   * @param spreads flips that were spread to the other bits
   */
  record Work(long candidates, long products, long flips, long spreads) {}

  /** Returns ε, strictly between 0 and 1: the highest chance of flipping for an unlisted bit. */
  double level();

  /** Returns the number of steps in a span, at least 1. */
  long span();

  /** Chooses between skipping and single steps, given the work of the span before, if any. */
  boolean skipsNextSpan(Work work);

  /**
   * Tells whether to spread the pending flips and prune the list, after so many needless visits.
   */
  boolean settles(long needless, int pending, int listed);
}
