package org.binsense.benchmarks;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A decoder against a baseline, round after round on the same signals. */
final class PairedBenchmark {
  /** Of two equally good decoders, one seems this many standard errors worse in 1% of runs. */
  private static final double CRITICAL_Z = 2.33;

  private final String subject;
  private final String baselineName;
  private final double target;
  private final Samples ratios = new Samples();
  private final TimedAnswers.Summary ours = new TimedAnswers.Summary();
  private final TimedAnswers.Summary theirs = new TimedAnswers.Summary();
  private final SummaryStatistics excess = new SummaryStatistics();

  PairedBenchmark(String subject, String baselineName, double target) {
    this.subject = subject;
    this.baselineName = baselineName;
    this.target = target;
  }

  void add(TimedAnswers decoder, TimedAnswers baseline) {
    ratios.add(baseline.seconds() / decoder.seconds());
    ours.add(1e3 * decoder.seconds(), decoder);
    theirs.add(1e3 * baseline.seconds(), baseline);
    for (int trial = 0; trial < decoder.trials().count(); trial++) {
      excess.addValue(decoder.bitErrorRate(trial) - baseline.bitErrorRate(trial));
    }
  }

  void report(Scoreboard board) {
    double standardError = Math.sqrt(excess.getVariance() / (double) excess.getN());
    boolean worse = excess.getMean() > CRITICAL_Z * standardError;
    board.report(
        subject,
        ratios + " times " + baselineName + (worse ? ", at a worse BER" : ""),
        "at least " + Samples.text(target),
        ratios.median() >= target && !worse);
    board.detail("binsense %s; %s %s", ours.text("ms"), baselineName, theirs.text("ms"));
    board.detail(
        "difference in BER %+.4f, standard error %.4f, over %d trials",
        excess.getMean(), standardError, excess.getN());
  }
}
