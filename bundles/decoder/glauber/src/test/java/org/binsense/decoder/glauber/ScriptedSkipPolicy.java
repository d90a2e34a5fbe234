package org.binsense.decoder.glauber;

/** Forces the paths that a tiny problem would not choose, and counts what they did. */
final class ScriptedSkipPolicy implements SkipPolicy {
  private final double epsilon;
  private final long span;
  private final int spansPerSingleStepped;
  private long spans;
  private long questions;
  private boolean skipping;

  long skippedSteps;
  long flipsWhileSkipping;
  long productsWhileSkipping;
  long pendingWhenFlushing;

  /** Skips in all spans but one of every so many. */
  ScriptedSkipPolicy(double epsilon, long span, int spansPerSingleStepped) {
    this.epsilon = epsilon;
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
  public double epsilon() {
    return epsilon;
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
  public boolean shouldFlush(long recentVisits, long exactTests, int pending, int candidates) {
    boolean flushes = ++questions % 3 == 0;
    pendingWhenFlushing += flushes ? pending : 0;
    return flushes;
  }
}
