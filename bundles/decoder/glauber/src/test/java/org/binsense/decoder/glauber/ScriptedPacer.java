package org.binsense.decoder.glauber;

/** Forces the paths that a tiny problem would not choose, and counts what they did. */
final class ScriptedPacer implements SkipPolicy {
  private final double level;
  private final long span;
  private final int spansPerSingleStepped;
  private long spans;
  private long questions;
  private boolean skipping;

  long skippedSteps;
  long flipsWhileSkipping;
  long productsWhileSkipping;
  long pendingWhenSettling;

  /** Skips in all spans but one of every so many. */
  ScriptedPacer(double level, long span, int spansPerSingleStepped) {
    this.level = level;
    this.span = span;
    this.spansPerSingleStepped = spansPerSingleStepped;
  }

  /** Starts a run. */
  SkipPolicy restart() {
    spans = 0;
    questions = 0;
    skipping = false;
    return this;
  }

  @Override
  public double level() {
    return level;
  }

  @Override
  public long span() {
    return span;
  }

  @Override
  public boolean skipsNextSpan(Work work) {
    if (skipping) {
      skippedSteps += span - work.visits();
      flipsWhileSkipping += work.flips();
      productsWhileSkipping += work.products();
    }
    skipping = ++spans % spansPerSingleStepped != 0;
    return skipping;
  }

  @Override
  public boolean settles(long recentVisits, long doubts, int pending, int listed) {
    boolean settles = ++questions % 3 == 0;
    pendingWhenSettling += settles ? pending : 0;
    return settles;
  }
}
