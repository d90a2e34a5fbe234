package org.binsense.store;

import java.util.Locale;

/** Why a row has no more trials. */
public enum StopReason {
  /** It has the most trials allowed. */
  TRIALS,
  /** It has counted enough errors. */
  ERRORS,
  /** Its interval is narrow enough. */
  WIDTH,
  /** It has used its time. */
  TIME,
  /** The run was cancelled. */
  INTERRUPTED,
  /** Its pipeline failed. */
  FAILED,
  /** The run is still going, or was killed. */
  UNFINISHED;

  /** Returns the word in the store and the results. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static StopReason of(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT));
  }
}
